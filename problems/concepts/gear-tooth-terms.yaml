format: 1
title: The parts of a gear tooth

callouts:
  - addendum
  - dedendum
  - clearance
  - pitch_circle
  - addendum_circle
  - dedendum_circle
  - face_width
  - circular_pitch
  - tooth_thickness
  - width_of_space

text: Give the number that marks each feature of the spur gear.

figures:
  - file: gear-teeth.svg
    alt: >
      A few teeth of a spur gear, with ten numbered features: circles through the teeth, heights between those
      circles, lengths along one of them, and a length along the axis.

parts:
  - ask: The dedendum circle
    answer: root
    callout: dedendum_circle
    why: It runs through the bottoms of the spaces between the teeth.
  - ask: The addendum
    answer: tip_height
    callout: addendum
    why: It is the height of a tooth above the pitch circle.
  - ask: The clearance
    answer: root_gap
    callout: clearance
    why: It is the gap between the bottom of a space and the tip of the mating tooth.
  - ask: The pitch circle
    answer: pitch
    callout: pitch_circle
    why: It is the circle that rolls on the mating gear's without slipping, part of the way up the teeth.
  - ask: The face width
    answer: face
    callout: face_width
    why: It is the length of a tooth along the gear's axis.
  - ask: The circular pitch
    answer: spacing
    callout: circular_pitch
    why: It runs along the pitch circle, from a point on one tooth to the same point on the next.
  - ask: The width of space
    answer: space
    callout: width_of_space
    why: It is the gap between neighbouring teeth, measured along the pitch circle.
