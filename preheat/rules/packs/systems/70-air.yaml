subsystem: Air systems
rules:
  - id: air-fan
    title: A fan moves the air
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    applies_to: air
    measure: air_system_has_fan
    is: true
    message: The design has no fan, so no air will pass the collectors.
    passed: The design has a fan.
    fix: Add a fan to the collector duct.

  - id: air-flow-rate
    title: Enough air passes the collectors
    paragraph: LASL ch. V (air systems, parameter 2)
    level: advised
    stage: 65 %
    applies_to: air
    measure: air_flow_per_area
    min: 1 cfm/ft2
    fix: Raise the flow to about 2 cfm for each ft2 of collector (10 L/s for each m2).

  - id: air-collectors-in-series
    title: At most two collectors are in series
    paragraph: ASHRAE ch. 35 sec. 10 (Airflow)
    level: advised
    stage: 65 %
    applies_to: air
    for_each: air-loop
    measure: air_collectors_in_series
    max: 2
    fix: Duct the banks so that the air passes no more than {{ max }}.

  - id: air-backdraft-damper
    title: A damper stops the air when the fan is off
    paragraph: ASHRAE ch. 35 sec. 10 (Airflow)
    level: advised
    stage: 65 %
    applies_to: air
    for_each: air-loop
    measure: air_cannot_circle_at_rest
    is: true
    message: With the fan off, air can circle through the banks and cool the building.
    passed: A closed damper stops every circuit through the banks.
    fix: Add a tight backdraft damper, closed without power, in the collector duct.

  - id: duct-insulation
    title: The ducts are sealed and insulated
    paragraph: CSU App. B Table 4
    level: required
    stage: 95 %
    applies_to: air
    for_each: air-loop
    all_of:
      - measure: ducts_are_sealed
        is: true
        message: "These ducts are not sealed: {{ runs }}."
        passed: The ducts are sealed.
        fix: Seal every joint of the ducts.
      - measure: ducts_are_insulated
        is: true
        level: advised
        message: "These ducts are bare: {{ runs }}."
        passed: They are insulated.
        fix: Insulate the ducts. Bare ones can lose over half of the heat collected.

  - id: rock-bed-volume
    title: The rock bed suits the collector area
    paragraph: LASL ch. V (air systems, parameter 3)
    level: advised
    stage: 35 %
    applies_to: air
    for_each: rock-bed
    measure: rock_per_area
    min: 0.5 ft3/ft2
    fix: Provide 0.5 to 0.75 ft3 of rock for each ft2 of collector (0.15 to 0.23 m3 for each m2).

  - id: rock-bed-path
    title: The air's path through the bed is long enough, and open enough
    paragraph: LASL ch. V (air systems, parameter 4)
    level: advised
    stage: 65 %
    applies_to: air
    for_each: rock-bed
    all_of:
      - measure: bed_length_in_rocks
        min: 12
        fix: Lengthen {{ subject }} along the flow, or use smaller rock.
      - measure: bed_pressure_drop
        below: 0.35 in H2O
        fix: Shorten and widen {{ subject }}, or use larger rock.
    note: Where the bed states no pressure drop, it is estimated from the rock's size and the flow.

  - id: rock-bed-reversal
    title: The air reverses through the bed
    paragraph: LASL ch. V (air systems, parameter 4)
    level: advised
    stage: 65 %
    applies_to: air
    for_each: rock-bed
    measure: bed_is_reversed
    is: true
    message: "{{ subject }} will not stratify, because {{ fault }}."
    passed: "{{ subject }} is charged and discharged in opposite directions."
    fix: >-
      Charge the hot end of {{ subject }}, return the cold end to the banks, and draw for the rooms from the hot
      end.

  - id: air-preheat-coil
    title: The water preheat coil is well placed
    paragraph: LASL ch. VI
    level: advised
    stage: 65 %
    applies_to: air
    for_each: air-loop
    measure: preheat_coil_is_placed
    is: true
    message: "{{ fault }}."
    passed: The coil is in the banks' outlet duct, behind a damper, with a bypass round the bed.
    fix: >-
      Put the coil indoors in the banks' outlet duct, behind the backdraft damper, and add a summer bypass round the
      bed.
