format: 1
title: Regimes of lubrication

given:
  regime: {one_of: [boundary, mixed, full], reference: boundary}

parts:
  - ask: |
      In a sliding bearing,
      {% if regime == "boundary" %}the surfaces touch and carry nearly all the load between them, so that they wear.
      {% elif regime == "mixed" %}the oil film carries much of the load, and the highest peaks of the surfaces carry the rest.
      {% else %}the oil carries the whole load, and the surfaces never touch.{% endif %}
      What is this regime called?
    answer: name
    points: 2.5
    why: As the speed rises from rest, a bearing goes from boundary through mixed-film to full-film lubrication.
    options:
      - {text: Boundary lubrication, right: regime = "boundary", why: 'Here the surfaces rub, with only a trace of oil between.'}
      - {text: Mixed-film lubrication, right: regime = "mixed", why: Here the film and the surfaces share the load.}
      - {text: Full-film lubrication, right: regime = "full", why: Here the film keeps the surfaces wholly apart.}
