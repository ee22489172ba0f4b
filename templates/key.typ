{{ style }}
#show: pages.with("{{ paper_size }}", [Answer key{% if owner %} · {{ owner }}{% endif %}])

#masthead[{{ header | join("\\ ") }}][{{ title }}][#rect(stroke: 0.4pt, inset: 3pt, strong[ANSWER KEY])]
#fields(
{%- for field in fields %}
  ([{{ field.label }}], {% if field.value %}[{{ field.value }}]{% else %}none{% endif %}),
{%- endfor %}
)

{{ body }}
