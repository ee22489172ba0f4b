format: 1
title: Classes of carbon steel

given:
  # Grades near a boundary, on which books differ, are left out.
  grade: {one_of: [1010, 1015, 1018, 1020, 1040, 1045, 1080, 1095], reference: 1040}
  claimed: {one_of: [low, medium, high], reference: high}

steps:
  - {eq: carbon = (grade - 1000)/100, never_rounded: true}
  - find: actual
    cases:
      - {if: carbon < 0.3, value: low}
      - {if: carbon < 0.6, value: medium}
      - {value: high}

parts:
  - ask: SAE {{ grade }} is a {{ claimed }}-carbon steel.
    answer: claim
    points: 2.5
    truth: claimed = actual
    why: >
      With {{ carbon }}% of carbon it is a {{ actual }}-carbon steel. The medium-carbon steels have from about
      0.3% to 0.6%.
