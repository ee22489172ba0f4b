format: 1
title: Where a film's pressure comes from

given:
  regime: {one_of: [hydrostatic, hydrodynamic], reference: hydrostatic}

parts:
  - ask: What keeps the two surfaces of a bearing apart in {{ regime }} lubrication?
    answer: support
    why: A hydrostatic film gets its pressure from a pump. A hydrodynamic film makes its own, from the motion.
    options:
      - text: Lubricant forced in at high pressure by an outside pump
        right: regime = "hydrostatic"
        why: This is hydrostatic lubrication, which works even at rest.
      - text: Lubricant dragged into a narrowing gap by the sliding surface
        right: regime = "hydrodynamic"
        why: This is hydrodynamic lubrication, which needs speed but no pump.
      - text: A layer of lubricant only a few molecules thick
        why: This is boundary lubrication.
      - text: A dry coating, such as graphite
        why: This is solid-film lubrication.
