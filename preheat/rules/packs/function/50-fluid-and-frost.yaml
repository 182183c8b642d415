subsystem: Transport
rules:
  - id: glycol-freezing-point
    title: The fluid stays liquid at the design low
    paragraph: ASHRAE ch. 35 sec. 9 (Freeze Protection)
    level: advised
    stage: 65 %
    applies_to: closed-loop
    measure: fluid_freezing_point
    below: design_low
    message: At {{ concentration }} glycol the fluid freezes at {{ value }}, and the design low is {{ max }}.
    fix: Use {{ least_concentration }} glycol at the very least; the UFC's mixtures are 30 % and 50 %.
    note: The sources want the freezing point well below the coldest weather and give no margin, so none is added.

  - id: burst-protection
    title: Frost cannot burst the collector loop
    paragraph: [UFC 3.4.4.1.2, Engineering judgement]
    level: required
    stage: 65 %
    applies_to: closed-loop
    measure: frost_depth
    below: 0 F
    message: >-
      The fluid freezes at {{ freezing_point }} and the design low is {{ low }}. That is {{ value }} colder than
      the fluid can stand without bursting a pipe, where {{ max }} is the limit.
    passed: The fluid will burst no pipe at the design low of {{ low }}.
    fix: Use a glycol mixture that stays liquid at {{ low }}.
    note: >-
      We take 30 % glycol or more to be a harmless slush for 20 F below its freezing point, and weaker mixtures
      for less in proportion.

  - id: night-sky-freezing
    title: A direct system's site stays clear of radiative frost
    subsystem: Selection
    paragraph: ASHRAE ch. 35 sec. 9 (Freeze Protection)
    level: advised
    stage: 35 %
    applies_to: direct
    measure: design_low
    above: 6 C
    fix: Use a closed loop. Under a clear night sky a collector can freeze in air as warm as {{ min }}.

  - id: direct-fluid
    title: A system that is open to the taps holds only water
    subsystem: Selection
    paragraph: [UFC 3-2.2, Engineering judgement]
    level: required
    stage: 35 %
    applies_to: direct
    measure: fluid_is_water
    is: true
    message: The design calls for {{ fluid }}, but the collectors hold the water that people use.
    passed: The collectors hold plain water.
    fix: Delete the {{ fluid }}, or part it from the potable water with a heat exchanger.

  - id: outdoor-water
    title: The storage loop's water stays out of the frost
    paragraph: [UFC 3-2.1, Engineering judgement]
    level: advised
    stage: 65 %
    applies_to: closed-loop
    measure: water_stays_indoors
    is: true
    message: The pipe {{ runs }} holds plain water and lies outdoors, at a site that freezes.
    passed: No part of the storage loop is shown outdoors.
    fix: Bring the heat exchanger and the storage loop indoors, or show how they are kept from freezing.
