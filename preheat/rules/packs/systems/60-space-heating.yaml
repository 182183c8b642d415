subsystem: Space heating
rules:
  - id: heating-storage-ratio
    title: The storage suits the collector area
    paragraph: LASL ch. V (liquid systems, parameter 13)
    level: advised
    stage: 35 %
    applies_to: [space-heating, absorption-cooling]
    for_each: system
    measure: heating_storage_per_area
    min: 1.2 gal/ft2
    message: "{{ volume }} of storage for {{ area }} of collector is {{ value }}."
    fix: Choose a tank of {{ least_volume }} or more.
    note: The nominal figure is 1.8 gal/ft2, and more gains little.

  - id: heating-orientation
    title: The array faces the winter sun
    paragraph: LASL ch. V (parameters 1 and 2)
    level: advised
    stage: 35 %
    applies_to: [space-heating, air]
    all_of:
      - measure: heating_azimuth
        min: -30 deg
        max: 30 deg
        fix: Turn the array to an azimuth of {{ limit }}.
      - measure: heating_tilt_over_latitude
        min: 0 deg
        max: 25 deg
        message: The array is tilted {{ tilt }} at a latitude of {{ latitude }}, and should be {{ limit }} steeper than that.
        passed: The array is tilted {{ tilt }} at a latitude of {{ latitude }}.
        fix: Tilt the array 10 to 25 degrees more than the latitude.
    note: The lower limit on the tilt is our own.

  - id: heating-backup
    title: A backup carries the whole load, and cannot heat the solar store
    paragraph: LASL ch. III
    level: advised
    stage: 65 %
    applies_to: space-heating
    for_each: space-heating-load
    all_of:
      - measure: heating_backup_suits
        is: true
        message: "{{ fault }}."
        passed: The backup cannot heat the solar store.
        fix: Provide a backup after the solar coil, piped so that its heat goes only to the rooms.
      - measure: heating_backup_capacity
        min: heating_load_capacity
        fix: Size the backup for the whole load of {{ min }}.

  - id: heating-water-temperature
    title: The load works on water that the sun can supply
    paragraph: LASL ch. V (liquid systems, parameter 15)
    level: advised
    stage: 65 %
    applies_to: space-heating
    for_each: space-heating-load
    measure: heating_water_temperature
    below: 160 F
    fix: Design {{ subject }} for cooler water. The LASL handbook's standard coil uses 133 F (56 C).

  - id: circuit-expansion
    title: Each circuit has room to expand
    paragraph: ASHRAE ch. 35 sec. 10 (Heat Transfer Fluid)
    level: required
    stage: 65 %
    applies_to: [space-heating, absorption-cooling, night-sky]
    for_each: load-circuit
    measure: circuit_can_expand
    is: true
    message: The {{ subject }} has no expansion tank or air space.
    passed: The {{ subject }} has room to expand.
    fix: Add an expansion tank to the {{ subject }}.

  - id: load-circuit
    title: Solar heat can reach each load
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    applies_to: [space-heating, absorption-cooling]
    for_each: heat-load
    all_of:
      - measure: solar_heat_reaches_load
        is: true
        message: No pipe brings solar heat to {{ subject }}.
        passed: Solar heat can reach {{ subject }}.
        fix: Pipe the top of the solar tank to {{ subject }}, directly or through a heat exchanger.
      - measure: load_is_pumped
        is: true
        level: advised
        message: No pump is shown in the circuit of {{ subject }}.
        passed: A pump drives its circuit.
        fix: Add a pump to the circuit of {{ subject }}.

  - id: coil-relief
    title: Water that can be shut in a hot coil has a relief valve
    paragraph: Engineering judgement
    level: advised
    stage: 65 %
    applies_to: [space-heating, absorption-cooling, air, drainback]
    for_each: water-coil
    measure: coil_is_relieved
    is: true
    message: With its valves shut, the water in {{ subject }} is heated and has no relief valve.
    passed: The water side of {{ subject }} has a relief valve.
    fix: Add a relief valve to the water side of {{ subject }}, inside its isolation valves.
