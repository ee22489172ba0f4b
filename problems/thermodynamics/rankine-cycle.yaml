format: 1
title: Rankine cycle

given:
  p_H: {one_of: [3 MPa, 4 MPa, 6 MPa, 8 MPa], reference: 4 MPa}
  T_3: {from: 400 degC, to: 600 degC, step: 10 degC, reference: 480 degC}
  p_L: {row_of: steam-saturated, column: p, reference: 10 kPa}
  eta_t: {from: 0.78, to: 0.92, step: 0.02, reference: 0.86}
  W: {from: 20 MW, to: 150 MW, step: 5 MW, reference: 50 MW}

symbols: {W: '\dot{W}', m: '\dot{m}'}

text: |
  A steam plant delivers {{ W }} net. Steam enters the turbine at {{ p_H }} and {{ T_3 }} (state 3) and leaves it
  at {{ p_L }} (state 4). Saturated liquid leaves the condenser (state 1), and an ideal pump returns it to the
  boiler (state 2). The turbine's isentropic efficiency is {{ eta_t.to("%") }}. Neglect pressure losses.

steps:
  - {look_up: {h_3: h, s_3: s}, table: steam-superheated, at: {p: p_H, T: T_3}}
  - {look_up: [v_f, h_f, h_fg, s_f, s_fg], table: steam-saturated, at: {p: p_L}}
  - say: An ideal turbine would keep the entropy constant and end in the wet region.
    eq: s_3 = s_f + x_4s*s_fg
  - {eq: h_4s = h_f + x_4s*h_fg, unit: kJ/kg}
  - say: The real turbine gives only part of the ideal work.
    eq: w_t = eta_t*(h_3 - h_4s)
    unit: kJ/kg
    mistakes:
      - {eq: w_t = h_3 - h_4s, say: The turbine was taken as ideal., credit: 0.5}
      - {eq: w_t = (h_3 - h_4s)/eta_t, say: 'The efficiency divides for a pump, but multiplies for a turbine.', credit: 0.5}
  - say: The liquid is all but incompressible.
    eq: w_p = v_f*(p_H - p_L)
    unit: kJ/kg
  - {eq: h_2 = h_f + w_p, unit: kJ/kg}
  - say: The efficiency is the net work over the heat added in the boiler.
    eq: eta = (w_t - w_p)/(h_3 - h_2)
    unit: '%'
    mistakes:
      - {eq: eta = (w_t - w_p)/h_3, say: The heat added is the rise in enthalpy through the boiler.}
  - {eq: W = m*(w_t - w_p), unit: kg/s}

require:
  - 0.78 <= x_4s <= 0.98

parts:
  - {ask: Find the turbine's work per kilogram of steam., answer: w_t, points: 8, reference: 1009 kJ/kg}
  - {ask: Find the pump's work per kilogram., answer: w_p, points: 3, reference: 4.030 kJ/kg}
  - {ask: Find the thermal efficiency., answer: eta, points: 5, reference: 31.35%}
  - {ask: Find the mass flow of steam., answer: m, points: 4, reference: 49.78 kg/s}
