subsystem: Freeze protection
rules:
  - id: draindown-isolation
    title: Loss of power shuts the array off
    paragraph: ["ASHRAE ch. 35 sec. 4 (Draindown)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: draindown
    for_each: collector-loop
    measure: array_is_shut_off
    is: true
    message: With the power off, mains water can still reach {{ tags }}.
    passed: With the power off, no water can reach a bank.
    fix: Put a normally closed solenoid valve in the supply to the array, and a check valve in its return.

  - id: draindown-dump
    title: Loss of power empties the array
    paragraph: ["ASHRAE ch. 35 sec. 4 (Draindown)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: draindown
    for_each: collector-loop
    all_of:
      - measure: shut_off_piping_is_dumped
        is: true
        message: With the power off, water stays in {{ places }}.
        passed: With the power off, all the shut-off piping empties.
        fix: Give each low point of the shut-off piping a drain through a normally open solenoid valve.
      - measure: draindown_valves_are_indoors
        is: true
        message: "{{ tags }} is outdoors, with water under pressure behind it."
        passed: The valves are not outdoors.
        fix: Move {{ tags }} indoors.

  - id: draindown-air-inlet
    title: Air can enter and leave at each high point
    paragraph: ["ASHRAE ch. 35 sec. 3 (Piping)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: draindown
    for_each: high-point
    measure: high_point_lets_air_in
    is: true
    message: The high point {{ place }} has no {{ lacks }}.
    passed: The high point {{ place }} has a vacuum breaker and an automatic air vent.
    fix: Give the high point {{ place }} both a vacuum breaker and an automatic air vent.

  - id: freeze-sensor
    title: Freeze sensors are at the collectors
    paragraph: ASHRAE ch. 35 sec. 3 (Control)
    level: advised
    stage: 65 %
    applies_to: [draindown, recirculating]
    for_each: collector-loop
    all_of:
      - measure: freeze_sensors
        min: freeze_sensors_needed
        fix: Fit {{ min }} or more freeze sensors or aquastats at the collectors.
      - measure: freeze_sensor_setting
        min: [4 C, 39 F]
        fix: Set {{ sensor }} to {{ min }} or more.
    note: The controller's own collector sensor does not count, nor does a switch that is set as a high limit.

  - id: mains-pressure
    title: The collectors are guarded from the mains pressure
    paragraph: ASHRAE ch. 35 sec. 4 (Direct Circulation)
    level: required
    stage: 95 %
    applies_to: direct
    measure: collectors_withstand_mains
    is: true
    message: The mains are at {{ mains }}, and the collectors are rated for {{ rating }}.
    passed: The collectors, rated for {{ rating }}, are safe on mains of {{ mains }}.
    fix: >-
      Add a pressure-reducing valve, set under {{ rating }}, ahead of the collectors, and a relief valve at each
      bank.
    note: >-
      It applies wherever the collectors hold mains water. A plain direct system is judged only if it states the
      mains pressure.

  - id: recirculation-climate
    title: Frost is rare and short
    paragraph: ASHRAE ch. 35 sec. 4 (Direct Circulation)
    level: required
    stage: 35 %
    applies_to: recirculating
    measure: frost_is_rare
    is: true
    message: Frost is too common for recirculation.
    passed: The site does not freeze.
    fix: Use a closed loop or a drainback system.
    note: No source gives a figure, so where it freezes a person must judge.

  - id: recirculation-flush-valve
    title: A valve flushes the banks if the pump cannot
    paragraph: ASHRAE ch. 35 sec. 9 (Freeze Protection)
    level: advised
    stage: 65 %
    applies_to: recirculating
    for_each: collector-loop
    all_of:
      - measure: banks_are_flushed
        is: true
        message: No freeze valve draws mains water through {{ tags }}.
        passed: A freeze valve draws mains water through every bank.
        fix: Put a freeze valve that needs no power on the array's return, with a check valve between it and the tank.
      - measure: freeze_valve_setting
        min: 3 C
        max: 7 C
        fix: Choose a freeze valve that opens near 40 F (4.5 C).
