format: 1
title: A journal bearing on a thick film

given:
  # The claim that is put the right way round, if any
  true_claim: {one_of: [none, wear, film, pump], reference: none}

parts:
  - ask: A loaded journal bearing runs steadily on a thick hydrodynamic film of clean oil. Which statement is true?
    answer: statement
    why: >
      The surfaces do not touch, so they do not wear. The load moves the journal off centre, so the least film is
      thinner than the radial clearance. The journal's own motion builds the pressure.
    options:
      - {text: The surfaces wear faster as the speed rises., when: true_claim != "wear", why: They do not touch.}
      - {text: The surfaces suffer next to no wear., when: true_claim = "wear", right: true}
      - text: The least film thickness is more than the radial clearance.
        when: true_claim != "film"
        why: It is the clearance less the eccentricity.
      - {text: The least film thickness is less than the radial clearance., when: true_claim = "film", right: true}
      - text: The film needs a high-pressure pump to carry the load.
        when: true_claim != "pump"
        why: Only a hydrostatic bearing does.
      - {text: The film needs no high-pressure pump to carry the load., when: true_claim = "pump", right: true}
      - {text: None of these, right: true_claim = "none"}
