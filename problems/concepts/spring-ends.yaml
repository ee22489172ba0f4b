format: 1
title: Ends and deflection

given:
  first: {one_of: [plain, plain and ground, squared and ground], reference: plain}
  second: {one_of: [plain, plain and ground, squared and ground], reference: plain and ground}

require: first != second

parts:
  - ask: |
      Two compression springs have the same wire, coil diameter and total number of coils. Spring A has
      {{ first }} ends, and spring B has {{ second }} ends. Both carry the same force, and neither closes solid.
      Which deflects more?
    answer: softer
    shuffle: false
    why: >
      Deflection is proportional to the active coils. With plain ends all the coils are active; plain and ground
      ends leave one inactive, and squared and ground ends two.
    options:
      - text: Spring A
        right: first != second and (first = "plain" or second = "squared and ground")
      - text: Spring B
        right: first != second and (second = "plain" or first = "squared and ground")
      - {text: They deflect equally., right: first = second}
      - It cannot be told without the free lengths.
