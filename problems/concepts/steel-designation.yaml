format: 1
title: Reading a steel's number

given:
  grade: {one_of: [1015, 1018, 1020, 1030, 1035, 1040, 1045, 1050, 1060, 1080, 1095], reference: 1040}
  # The options, in percent. The tenfold slips lie on either side, so the right one has no fixed rank.
  slips: {one_of: [high, low], reference: high}

steps:
  - {eq: carbon = (grade - 1000)/100, never_rounded: true}

parts:
  - ask: About how much carbon, by weight, is in SAE {{ grade.value | int }} steel?
    answer: content
    points: 2.5
    why: The first two digits, 10, mean a plain carbon steel. The last two are its carbon in hundredths of a percent.
    options:
      - {text: '{{ carbon }}%', right: true}
      - {text: '{{ carbon.value*10 }}%', why: 'The last two digits are hundredths of a percent, not tenths.'}
      - {text: '{{ carbon.value/10 }}%', why: 'The last two digits are hundredths of a percent, not thousandths.'}
      - {text: 10%, when: slips = "high", why: 'The first two digits name the type of steel, not its carbon.'}
      - {text: 0.01%, when: slips = "low", why: 'The first two digits name the type of steel, not its carbon.'}
