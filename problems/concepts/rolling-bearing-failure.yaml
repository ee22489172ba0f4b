format: 1
title: The end of a rolling bearing's life

given:
  bearing: {one_of: [ball, roller], reference: ball}
  # Both words are right, so only one is offered.
  damage: {one_of: [spalling, pitting], reference: spalling}

parts:
  - ask: In the tests behind its catalogue rating, when does a {{ bearing }} bearing count as having failed?
    answer: criterion
    points: 2.5
    why: Rated life ends at the first visible sign of surface fatigue, though the bearing may turn for long after.
    options:
      - {text: 'When a raceway or a {{ bearing }} first shows {{ damage }}', right: true}
      - {text: When the first crack starts below the surface, why: 'Such a crack cannot be seen, and does no harm until it surfaces.'}
      - {text: When its grease first has to be renewed, why: That is routine upkeep.}
      - {text: 'When a ring or a {{ bearing }} breaks apart', why: This comes long after the rated life has ended.}
