format: 1
eq: P = W/(l*d)
say: The load is spread over the journal's projected area.
source: Shigley, section 12-3
mistakes:
  - {eq: P = W/(pi*l*d), say: 'The pressure is taken on the projected area, not on the curved surface.'}
