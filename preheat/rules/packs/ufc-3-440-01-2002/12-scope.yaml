rules:
  - id: standard-system
    title: The system is one of the UFC's two, and heats service water
    subsystem: Selection
    paragraph: [3-2, 1-1, 3-3]
    level: required
    stage: 35 %
    measure: system_is_standard
    is: true
    message: The UFC selects only closed-loop and direct systems that preheat service water, and this design has {{ departures }}.
    passed: It is a closed-loop or direct system that preheats service water.
    fix: Use a closed-loop or direct system for service water, or obtain a waiver for this one.
    note: A person judges a load of 120 gal/day or less, for which a packaged system may be bought (3-3 note 1).

  - id: coil-double-wall
    title: Two walls part a toxic fluid from potable water
    subsystem: Transport
    paragraph: F-6.e(2)
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: heat-exchanger-wall
    measure: toxic_fluid_is_two_walls_away
    is: true
    message: One wall of {{ subject }} parts {{ fluid }} from water that people use.
    passed: More than one wall parts the {{ fluid }} from any water that people use.
    fix: Use a double-wall heat exchanger, or a fluid that is not toxic.
