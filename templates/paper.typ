{{ style }}
#show: pages.with("{{ paper_size }}", [{{ owner }}])

#masthead[{{ header | join("\\ ") }}][{{ title }}][{{ qr_code }}]
#fields(
{%- for field in fields %}
  ([{{ field.label }}], {% if field.value %}[{{ field.value }}]{% else %}none{% endif %}),
{%- endfor %}
)

{{ body }}
