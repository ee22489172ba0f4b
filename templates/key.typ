{{ style }}
#show: pages.with("{{ paper_size }}", [Answer key{% if owner %} · {{ owner }}{% endif %}])

#masthead[
  #rect(stroke: 0.4pt, inset: (x: 3pt, top: 3pt, bottom: 1.5pt), text(10pt, strong[ANSWER KEY]))
  {{ header | join("\\ ") }}
][{{ title }}][]
#fields(
{%- for field in fields %}
  ([{{ field.label }}], {% if field.value %}[{{ field.value }}]{% else %}none{% endif %}),
{%- endfor %}
)

{{ body }}
