format: 1
eq: L = (C_10/F)^a*L_R
say: The life falls with the load to the power $a$, from the rating life at the rated load.
source: Shigley, section 11-3
mistakes:
  - eq: L = (C_10/F)^a*L_R/1e6
    say: This is the life in millions of revolutions; the box asks for revolutions.
    credit: 0.75
  - {eq: L = (F/C_10)^a*L_R, say: The load ratio is upside down. A lighter load gives a longer life.}
  - {eq: L = (C_10/F)^(1/a)*L_R, say: 'The load ratio is raised to $a$, not to $1/a$.'}
