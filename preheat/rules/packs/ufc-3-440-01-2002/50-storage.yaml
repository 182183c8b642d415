subsystem: Storage
rules:
  - id: storage-ratio
    title: Storage volume suits the collector area
    paragraph: 4-3.2
    checklist: [D-2.d(1), D-3.b(1)]
    level: required
    stage: 35 %
    for_each: system
    measure: storage_per_area
    min: [1.5 gal/ft2, 61.1 L/m2]
    max: [2 gal/ft2, 81.5 L/m2]
    message: "{{ volume }} of storage for {{ area }} of collector is {{ value }}."
    fix: Choose a tank of {{ least_volume }} to {{ most_volume }}.
    note: Only a tank that the sun heats counts.

  - id: storage-insulation
    title: The tank is well insulated
    paragraph: 4-3.1
    checklist: [E-2.f(1)(b)]
    level: required
    stage: 95 %
    for_each: storage-tank
    measure: tank_insulation
    min: R-30
    fix: Insulate {{ subject }} to {{ min }} or better.

  - id: storage-location
    title: The tank stands indoors
    paragraph: 3.4.2.2.1
    checklist: [D-2.d(1), E-2.f(1)(g)]
    level: required
    stage: 35 %
    for_each: storage-tank
    all_of:
      - measure: tank_location
        none_of: underground
        message: "{{ subject }} is {{ value }}; it must be {{ limit }}."
        passed: "{{ subject }} is an {{ value }} tank."
        fix: Move {{ subject }} above ground, indoors if there is room.
      - measure: tank_location
        one_of: indoor
        message: "{{ subject }} is an {{ value }} tank, where an {{ limit }} one is preferred."
        passed: "{{ subject }} is indoors."
        level: advised
        fix: Move {{ subject }} indoors, or show that it cannot go there and add insulation and weather protection.

  - id: storage-construction
    title: The tank is lined, and kept apart from the copper
    paragraph: [4-3.1, E-2.f(1)]
    checklist: [E-2.f(1)(e), E-2.f(1)(f)]
    level: required
    stage: 95 %
    for_each: storage-tank
    all_of:
      - measure: tank_dielectric_couplings
        is: true
        message: "{{ subject }} has no dielectric couplings."
        passed: "{{ subject }} has dielectric couplings."
        fix: Fit a dielectric coupling to every connection of {{ subject }}.
      - measure: tank_lining
        one_of: [epoxy, glass, cement]
        fix: Line {{ subject }} with {{ limit }}.

  - id: storage-flow
    title: The storage loop can take the collectors' heat
    paragraph: 4-3.3
    checklist: [D-3.b(2), D-3.c(3)(c), D-3.c(5)(b), E-2.a(2)(c), E-2.a(4)(e)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: loop-exchanger
    all_of:
      - measure: storage_flow_ratio
        min: 0.9
        message: &flows "{{ storage_flow }} of water for {{ collector_flow }} from the collectors is a ratio of {{ value }}."
        fix: Raise the storage pump's flow to 1.25 times {{ collector_flow }}, as equation 4-1 asks.
      - measure: storage_flow_ratio
        min: 1.25
        level: advised
        message: *flows
        fix: Raise the storage pump's flow to {{ enough }}.
    note: The two flows are taken at each heat exchanger.

  - id: storage-connections
    title: The tank is piped to stratify
    paragraph: 4-3.1
    checklist: [E-2.f(1)(a), E-2.f(1)(d)]
    level: required
    stage: 65 %
    for_each: storage-tank
    all_of:
      - measure: tank_ports_suit
        is: true
        message: "The tank will mix, because {{ services }}."
        passed: Cold water and the solar draw are at the bottom, and the solar return and hot water at the top.
        fix: Move {{ moves }}.
      - measure: tank_is_served
        is: true
        message: "{{ subject }} is not piped to {{ lacks }}."
        passed: "{{ subject }} lies between the cold water supply and the load."
        fix: Add the piping that joins {{ subject }} to {{ lacks }}.

  - id: storage-relief
    title: The tank has a temperature-pressure relief valve
    paragraph: 4.4.1.5.6
    checklist: [E-2.a(15)]
    level: required
    stage: 65 %
    for_each: storage-tank
    all_of:
      - measure: tank_has_relief
        is: true
        message: "{{ subject }} has no temperature-pressure relief valve that is always open to it."
        passed: "{{ valves }} guards {{ subject }}."
        fix: Add a temperature and pressure relief valve to the top of {{ subject }}.
      - measure: tank_relief_senses_top
        is: true
        message: "{{ valves }} is not at the top of {{ subject }}, so it does not sense the hottest water."
        passed: It senses the water at the top.
        fix: Move {{ valves }} to the top of {{ subject }}, with its probe in the tank.
      - measure: tank_relief_pressure
        stage: 95 %
        max: [125 psi, 862 kPa]
        message: "{{ valve }} lifts at {{ value }}."
        fix: Set {{ valve }} to {{ max }}.
      - measure: tank_relief_temperature
        stage: 95 %
        max: [210 F, 99 C]
        message: "{{ valve }} opens at {{ value }}."
        fix: Set {{ valve }} to {{ max }}.

  - id: storage-drain
    title: The tank can be drained
    paragraph: 4.4.1.5.3
    level: required
    stage: 65 %
    for_each: storage-tank
    measure: tank_has_drain
    is: true
    message: "{{ subject }} has no drain at its bottom port."
    passed: "{{ drains }} drains {{ subject }}."
    fix: Add a drain to the bottom of {{ subject }}.

  - id: backup-heater
    title: A backup heater follows the tank
    paragraph: 3.2.1.1.2
    checklist: [E-2.d(2)]
    level: required
    stage: 65 %
    for_each: system
    measure: backup_heater_in_series
    is: true
    message: No backup heater is in series between {{ subject }} and the load.
    passed: All water from {{ subject }} to the load passes {{ heaters }}.
    fix: Pipe the top of {{ subject }} through a backup heater to the hot water load.
    note: A person must judge a valved bypass round the heater.

  - id: mixing-valve-cold-leg
    title: No fixture draws from the mixing valve's cold leg
    paragraph: 3.2.1.2.4
    level: advised
    stage: 65 %
    for_each: mixing-valve
    measure: cold_leg_is_clear
    is: true
    message: "{{ tags }} draws from the cold leg of {{ subject }}, and could get hot water back from the tank."
    passed: No fixture draws from the cold leg of {{ subject }}.
    fix: Take {{ tags }} off the cold main before the tank's supply parts from it.
