subsystem: Storage
rules:
  - id: preheat-path
    title: All hot water passes through the solar tank and then the backup heater
    paragraph: [UFC 3.2.1.1.2, Engineering judgement]
    level: required
    stage: 65 %
    for_each: system
    all_of:
      - measure: storage_is_not_bypassed
        is: true
        message: Cold water can reach the hot water piping without passing {{ subject }}, by the pipe {{ runs }}.
        passed: No open pipe leads cold water round {{ subject }}.
        fix: >-
          Remove the pipe {{ runs }}, or give it a valve that is kept closed. If it carries the recirculation return,
          give it a check valve.
      - measure: heater_is_not_bypassed
        is: true
        message: Water from {{ subject }} can pass round the backup heater by the pipe {{ runs }}.
        passed: None leads round the backup heater.
        fix: Remove the pipe {{ runs }}, or give it a valve that is kept closed.
      - measure: no_heater_feeds_storage
        is: true
        message: "{{ tags }} heats the water that enters {{ subject }}, which leaves the sun nothing to do."
        passed: No heater comes before the tank.
        fix: Move {{ tags }} after {{ subject }}, and feed the tank with cold water only.

  - id: backup-service
    title: The backup heater can serve the load safely
    paragraph: [UFC 3.2.1.1.2, Engineering judgement]
    level: required
    stage: 65 %
    all_of:
      - measure: heater_is_in_service
        is: true
        message: Normally closed valves keep all water out of {{ tags }}.
        passed: Water can pass through the backup heater.
        fix: Show the valves at {{ tags }} normally open.
      - measure: backup_water_has_relief
        is: true
        message: "{{ tags }} holds heated water under pressure, and has no relief valve."
        passed: No tank of the backup's lacks a relief valve.
        fix: Mount a temperature and pressure relief valve at the top of {{ tags }}.
      - measure: backup_capacity_share
        min: 100 %
        level: advised
        message: "{{ tags }} gives {{ output }}, which is {{ value }} of the {{ load }} that a day without sun needs round the clock."
        fix: Size {{ tags }} for the whole load and its peak hour.
    note: The load is taken to be heated from 60 F.

  - id: backup-setting
    title: The backup heater is set below its relief valve
    paragraph: Engineering judgement
    level: required
    stage: 95 %
    for_each: backup-heater
    measure: heater_setting
    below: heater_spill_temperature
    message: "{{ subject }} is set to {{ value }}, and {{ what }} at {{ max }}."
    fix: Set {{ subject }} to about 140 F (60 C).

  - id: hot-water-return-path
    title: The building's recirculation stays out of the solar tank
    paragraph: ASHRAE ch. 35 sec. 4 (Hot-Water Recirculation)
    level: advised
    stage: 65 %
    for_each: system
    measure: recirculation_avoids_storage
    is: true
    message: "{{ tags }} returns water that the backup has heated to {{ subject }}, which mixes the tank and cuts the solar gain."
    passed: The recirculation returns after {{ subject }}.
    fix: Return the recirculation to the backup heater's inlet, or reach {{ subject }} only through a three-way valve.

  - id: tank-temperatures
    title: The tank's temperature settings can work
    subsystem: Controls
    paragraph: [UFC 4.4.1.5.6, Engineering judgement]
    level: required
    stage: 95 %
    for_each: storage-tank
    all_of:
      - measure: tank_hottest_setting
        below: tank_spill_temperature
        message: The {{ setting }} of {{ subject }} is {{ value }}, and {{ what }} at {{ max }}.
        fix: Lower the {{ setting }} of {{ subject }} to 180 F (82 C) or less, and well under {{ max }}.
      - measure: tank_opening_temperature
        min: [160 F, 71 C]
        message: "{{ what }} at {{ value }}, which the tank will reach on most sunny days. It should be {{ limit }}."
        passed: "{{ what }} at {{ value }}."
        fix: Use a relief valve that opens at 210 F (99 C).
      - measure: tank_high_limit
        min: [100 F, 38 C]
        fix: Raise the high limit of {{ subject }} to at least the delivery temperature, or the pumps will seldom run.
      - measure: tank_high_limit
        min: [120 F, 49 C]
        max: [180 F, 83 C]
        level: advised
        fix: Set the high limit of {{ subject }} from {{ limit }}. Most mixing valves are made for no more.
    note: The limits are our own. An ASSE 1017 mixing valve is made for a hot inlet of up to 180 F.

  - id: array-load-match
    title: The array is not far too large for the load
    subsystem: Selection
    paragraph: [UFC 2-2.2, Engineering judgement]
    level: advised
    stage: 35 %
    measure: storage_days
    max: 3
    message: The solar tanks hold {{ value }} days of hot water, where {{ max }} is the most that is of use. The array will often stagnate.
    passed: The solar tanks hold {{ value }} days of hot water.
    fix: Check the hot water load, and size the array and the tanks to it.
    note: The limit is our own. A system that is sized to its load stores about one day's water.

  - id: controller-settings
    title: The controller's differentials can work
    subsystem: Controls
    paragraph: [UFC 3.4.4.1.1, Engineering judgement]
    level: required
    stage: 95 %
    all_of:
      - measure: differential_deadband
        above: 0 F
        message: >-
          The pumps start at a difference of {{ on }} and stop at {{ off }}, so they will cycle without end. The start
          must be above the stop.
        passed: The pumps start at a difference of {{ on }} and stop at {{ off }}.
        fix: Start the pumps at a difference of about 20 F (11 C), and stop them at about 6 F (3 C).
      - measure: differential_deadband
        max: [60 F, 33 C]
        message: The pumps wait for a difference of {{ on }}, which is {{ value }} above the stop, so they will seldom run.
        passed: The start is not too high.
        fix: Start the pumps at a difference of about 20 F (11 C).
    note: Where a differential is missing, `control-differentials` asks for it.

  - id: exchanger-capacity
    title: The heat exchanger's duty suits the array
    subsystem: Transport
    paragraph: Engineering judgement
    level: required
    stage: 95 %
    applies_to: closed-loop
    for_each: loop-exchanger
    fix: Choose an exchanger whose duty is near {{ output }}.
    all_of:
      - measure: exchanger_capacity_share
        min: 10 %
        message: &duty "{{ subject }} is rated for {{ duty }}, which is {{ value }} of the {{ output }} that the collectors give in full sun."
      - measure: exchanger_capacity_share
        min: 50 %
        level: advised
        message: *duty
    note: The limits are our own.
