subsystem: Pools
rules:
  - id: pool-area
    title: The array suits the pool's surface
    paragraph: LASL ch. VII
    level: advised
    stage: 35 %
    applies_to: pool
    for_each: pool
    all_of:
      - measure: pool_area_ratio
        min: 0.5
        fix: Enlarge the array to half the pool's surface or more.
      - measure: poorly_facing_pool_area_ratio
        min: 0.75
        fix: Enlarge the array to three quarters of the pool's surface or more.

  - id: pool-orientation
    title: The array faces the sun of the pool's season
    paragraph: LASL ch. VII
    level: advised
    stage: 35 %
    applies_to: pool
    for_each: pool
    all_of:
      - measure: pool_azimuth
        min: -30 deg
        max: 90 deg
        fix: Face the array between the equator and the west, or lay it level.
      - measure: pool_tilt_from_best
        min: -12.5 deg
        max: 12.5 deg
        fix: Tilt the array near {{ best }}.
    note: >-
      The best tilt is the latitude, less 10 to 15 degrees for summer or plus that for winter. The tolerances are
      our own.

  - id: pool-filter-order
    title: The filter comes before the banks, which can be bypassed
    paragraph: ASHRAE ch. 35 sec. 4 (Pool Heaters)
    level: advised
    stage: 65 %
    applies_to: pool
    for_each: collector-loop
    measure: pool_loop_is_in_order
    is: true
    message: In this loop {{ fault }}.
    passed: The water is filtered first, and a valve can send it round the banks.
    fix: Pipe the pump, the filter and a three-way valve ahead of the banks, in that order.

  - id: pool-drains
    title: The banks empty into the pool
    paragraph: ["ASHRAE ch. 35 sec. 4 (Pool Heaters)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: pool
    for_each: collector-loop
    measure: banks_empty_into_pool
    is: true
    message: The banks will freeze, because {{ fault }}.
    passed: The banks empty into the pool when the pump stops.
    fix: >-
      Set the banks above the water, give them a vacuum breaker at the top, and let both pipes drain past any check
      valve.

  - id: pool-fluid
    title: Collectors that are open to the pool hold only water
    paragraph: Engineering judgement
    level: required
    stage: 35 %
    applies_to: pool
    for_each: collector-loop
    measure: pool_water_is_plain
    is: true
    message: The design calls for {{ fluid }}, but the collectors hold the water that people swim in.
    passed: The collectors hold plain water.
    fix: Delete the {{ fluid }}, or part it from the pool's water with a heat exchanger.
