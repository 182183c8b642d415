subsystem: Evacuated tubes
rules:
  - id: tube-stagnation-rating
    title: All at the array withstands the tubes' stagnation
    paragraph: CSU sec. 4.1.3 and 4.1.6
    level: required
    stage: 95 %
    applies_to: evacuated-tube
    all_of:
      - measure: tube_seal_rating
        min: stagnation_temperature
        fix: Specify a collector whose seals are rated for {{ min }}.
      - measure: tube_sensor_rating
        min: stagnation_temperature
        fix: Specify a collector sensor rated for {{ min }}.
      - measure: tube_insulation_rating
        min: stagnation_temperature
        fix: Near the collectors use insulation rated for {{ min }}.
    note: Colorado State University measured 280 C, where the UFC allows for 177 C.

  - id: tube-overheat
    title: The fluid is protected from overheating
    paragraph: CSU sec. 5.1 and 5.6
    level: advised
    stage: 65 %
    applies_to: evacuated-tube
    for_each: collector-loop
    measure: loop_sheds_heat
    is: true
    message: Nothing but stopping the pump limits the heat, so the fluid will boil in the tubes and break down.
    passed: A heat dump or draining protects the fluid.
    fix: Add a heat dump, or let the array drain back.

  - id: tube-freeze
    title: The tubes' manifolds cannot freeze
    paragraph: CSU sec. 4.1.2 and 4.1.4
    level: required
    stage: 65 %
    applies_to: evacuated-tube
    measure: tubes_withstand_frost
    is: true
    message: "{{ fault }}. The site gets cold enough to freeze it, and the vacuum does not protect the manifolds."
    passed: The fluid stays liquid, or the tubes drain.
    fix: Use a fluid that stays liquid at the design low.

  - id: tube-tilt
    title: The tilt is within the maker's range
    paragraph: CSU sec. 4.1.5
    level: required
    stage: 65 %
    applies_to: evacuated-tube
    measure: tube_tilt
    min: tube_least_tilt
    max: tube_greatest_tilt
    fix: Tilt the tubes {{ limit }}.
