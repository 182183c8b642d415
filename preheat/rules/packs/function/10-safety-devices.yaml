subsystem: Transport
rules:
  - id: expansion-tank-reach
    title: Fluid can pass between each bank and the expansion tank
    paragraph: [UFC 4.4.1.4.1, Engineering judgement]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: collector-loop
    measure: expansion_tank_is_reached
    is: true
    message: A one-way or normally closed valve keeps the fluid from passing both ways between {{ tags }} and {{ tank }}.
    passed: Fluid can leave each bank for {{ tank }}, and come back.
    fix: Remove the valve that cuts off {{ tank }}, so that it takes the fluid at stagnation and gives it back on cooling.

  - id: loop-relief-kind
    title: The collector loop's relief valves open on pressure alone
    paragraph: [UFC 3.2.1.2.2, UFC 4.4.1.5.5, Engineering judgement]
    level: required
    stage: 65 %
    for_each: collector-loop
    measure: loop_reliefs_ignore_heat
    is: true
    message: "{{ tags }} also opens on temperature, so it will spill the loop whenever the collectors stagnate."
    passed: No relief valve at the collectors opens on temperature.
    fix: Replace {{ tags }} with a pressure relief valve.

  - id: relief-floor-drain
    title: The floor drain that relief valves discharge to exists
    paragraph: [UFC 3.5.1.2.2, UFC 4.4.1.5.5]
    level: required
    stage: 65 %
    measure: floor_drain_exists
    is: true
    message: The equipment room has no floor drain, yet {{ tags }} discharges to one.
    passed: The equipment room has a floor drain.
    fix: Provide a floor drain near the tank's relief valve.
    note: Where the design does not say whether there is a drain, `equipment-room` leaves that to a person.

  - id: potable-expansion
    title: The tank's water has room to expand
    subsystem: Storage
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    for_each: storage-tank
    all_of:
      - measure: tank_water_can_expand
        is: true
        message: >-
          {{ valves }} closes the cold supply behind {{ subject }}, and no expansion tank is open to it. Its relief
          valve will lift on every sunny day.
        passed: The water in {{ subject }} can expand into {{ into }}.
        fix: Add a potable expansion tank between {{ valves }} and {{ subject }}.
      - measure: potable_expansion_share
        min: 10 %
        message: &room "{{ tags }} takes {{ room }}, which is {{ value }} of the {{ growth }} that the water gains from 60 F to {{ to }}."
        passed: "{{ tags }} takes {{ room }}, and the water gains {{ growth }}."
        fix: &larger Give {{ tags }} an acceptance volume of {{ growth }} or more.
      - measure: potable_expansion_share
        min: 100 %
        level: advised
        message: *room
        fix: *larger
      - measure: potable_precharge_share
        below: 90 %
        message: "{{ tags }} is precharged to {{ precharge }}, which is {{ value }} of the {{ setting }} at which the relief valve opens."
        passed: It is precharged to {{ precharge }}.
        fix: Precharge {{ tags }} to the mains pressure, or it will take no water.
    note: >-
      The water is taken to warm to the tank's high limit, and to 140 F at least. Draws relieve some of its growth, so
      only an expansion tank with a tenth of the room fails.

  - id: relief-piping
    title: Each relief valve can discharge freely
    paragraph: [UFC 4.4.1.5.5, Engineering judgement]
    level: required
    stage: 65 %
    measure: relief_discharges_are_clear
    is: true
    message: "{{ tags }} can shut the discharge of a relief valve."
    passed: No valve lies in a relief valve's discharge.
    fix: Remove {{ tags }}.

  - id: catch-tank-size
    title: The catch tank holds what the collectors can expel
    paragraph: Engineering judgement
    level: advised
    stage: 95 %
    for_each: collector-loop
    measure: catch_tank_share
    min: 100 %
    message: "{{ tags }} holds {{ room }}, which is {{ value }} of the {{ held }} in the collectors."
    fix: Make {{ tags }} hold {{ held }} or more.

  - id: open-drains
    title: No drain or vent stands open
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    measure: drains_are_shut
    is: true
    message: The system is always open to {{ tags }}, and will empty through it.
    passed: No drain or manual vent is shown open.
    fix: Show the valve at {{ tags }} normally closed.

  - id: potable-water
    title: The building's water is served and kept clean
    subsystem: Storage
    paragraph: [Engineering judgement, after IMC 1401.2]
    level: required
    stage: 65 %
    all_of:
      - measure: load_gets_water
        is: true
        message: No water reaches the hot water load, because {{ tags }} is normally closed.
        passed: Water can reach the load.
        fix: Show {{ tags }} normally open.
      - measure: feeders_miss_potable_water
        is: true
        message: "{{ tags }} feeds glycol into the water that people use."
        passed: No glycol feeder is piped to the potable water.
        fix: Pipe {{ tags }} to the collector loop alone, or remove it.
      - measure: pumps_suit_fresh_water
        is: true
        level: advised
        message: "{{ tags }} is of iron or steel, which fresh water rusts."
        passed: No pump in fresh water is of iron or steel.
        fix: Specify {{ tags }} in bronze or stainless steel.

  - id: antiscald-valve
    title: A mixing valve limits the temperature at the taps
    subsystem: Storage
    paragraph: ASHRAE ch. 35 sec. 10 (Domestic Hot Water)
    level: advised
    stage: 65 %
    applies_to: closed-loop
    measure: solar_water_is_tempered
    is: true
    message: Solar-heated water can reach {{ outlets }} without entering a mixing valve's hot port.
    passed: All solar-heated water passes through {{ valves }}.
    fix: Pipe all hot water through a mixing valve, since in strong sun the tank runs far above the delivery temperature.
    note: The UFC requires this of direct systems only.

  - id: mixing-valve-piping
    title: Each mixing valve is piped so that it can temper the water
    subsystem: Storage
    paragraph: [UFC 3.2.1.2.4, Engineering judgement]
    level: required
    stage: 65 %
    for_each: mixing-valve
    all_of:
      - measure: mixing_valve_gets_cold
        is: true
        message: The cold inlet of {{ subject }} {{ fault }}, so the valve cannot cool the hot water.
        passed: "{{ subject }} has mains water on its cold inlet."
        fix: Feed the cold inlet of {{ subject }} from the cold main, ahead of the solar tank.
      - measure: mixing_valve_gets_hot
        is: true
        message: No heated water can reach the hot inlet of {{ subject }}.
        passed: It has heated water on its hot inlet.
        fix: Feed the hot inlet of {{ subject }} from the backup heater.
      - measure: mixing_valve_is_not_bypassed
        is: true
        message: Untempered water can pass round {{ subject }} by the pipe {{ runs }}.
        passed: No open pipe leads round it.
        fix: Remove the pipe {{ runs }}, or give it a valve that is kept closed.
    note: The building's recirculation may return to the cold inlet.

  - id: mixing-valve-setting
    title: Each mixing valve is set to protect people
    subsystem: Storage
    paragraph: [UFC 3.2.1.2.4, Engineering judgement]
    level: required
    stage: 95 %
    for_each: mixing-valve
    when:
      measure: mixing_valve_is_last
      is: true
      message: Another mixing valve tempers the water of {{ subject }} before the taps.
    all_of:
      - measure: reheat_temperature
        max: 140 F
        message: "{{ tags }} heats the water to {{ value }} after {{ subject }} has tempered it."
        fix: Move {{ subject }} after {{ tags }}. Water above {{ max }} scalds in a few seconds.
      - measure: mixing_valve_setting
        max: 140 F
        message: &set "{{ subject }} is set to {{ value }}."
        fix: Set {{ subject }} to 120 F (49 C). Water above {{ max }} scalds in a few seconds.
      - measure: mixing_valve_setting
        min: [100 F, 38 C]
        max: [125 F, 52 C]
        level: advised
        message: *set
        fix: Set {{ subject }} to 120 F (49 C), or show what tempers the water again before the taps.
      - measure: mixing_valve_setting
        max: backup_temperature
        level: advised
        message: "{{ subject }} is set to {{ value }}, and without sun the water comes to it at only {{ max }}."
        passed: "{{ subject }} is set to {{ value }}."
        fix: Raise the backup heater's setting above that of {{ subject }}.
    note: The limits are our own. SRCC OG-300 asks for a device whose range includes 122 F.
