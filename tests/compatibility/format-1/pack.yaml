format: 1
name: example-agency
title: Example agency supplement
extends: ufc-3-440-01-2002

rules:
  # An id of the extended pack tightens that rule. Only what changes is written.
  - id: storage-ratio
    min: 1.75 gal/ft2

  - id: array-access
    level: required

  # Any other id is a new rule.
  - id: tap-temperature
    title: Water reaches the taps no hotter than the agency allows
    paragraph: Supplement 2.4
    level: required
    for_each: mixing-valve
    measure: mixing_valve_setting
    max: [120 F, 49 C]
    fix: Set {{ subject }} to {{ max }} or less.

  - id: cold-climate-tank
    title: In a cold climate the tank has extra insulation
    paragraph: Supplement 3.1
    level: advised
    for_each: storage-tank
    when: {measure: design_low, below: 0 F}
    measure: tank_insulation
    min: R-38
    fix: Insulate {{ subject }} to {{ min }}.
