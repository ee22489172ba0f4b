format: 1
eq: dT = (T_oil - T_amb)/2
say: The housing's surface lies halfway in temperature between the oil and the air.
# The usual assumption with Pederson's equation.
mistakes:
  - eq: dT = T_oil - T_amb
    say: The housing was taken to be as hot as the oil. It rises only half as far above the air.
    credit: 0.25
