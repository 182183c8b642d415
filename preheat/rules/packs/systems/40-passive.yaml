subsystem: Passive systems
rules:
  - id: thermosiphon-tank-height
    title: The tank stands above the banks
    paragraph: ASHRAE ch. 35 sec. 4 (Thermosiphon)
    level: required
    stage: 65 %
    applies_to: thermosiphon
    for_each: collector-loop
    measure: tank_height_above_banks
    above: 0 ft
    message: >-
      The bottom of {{ tank }} is not above the top of the banks. The clearance is {{ value }}, and must be {{ limit }}.
    passed: The bottom of {{ tank }} is {{ value }} above the top of the banks.
    fix: Raise {{ tank }} above the top of every bank, or the flow will reverse at night.
    note: No source gives a margin.

  - id: thermosiphon-rising-pipe
    title: Buoyancy can drive the loop
    paragraph: ["ASHRAE ch. 35 sec. 4 (Thermosiphon)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: thermosiphon
    for_each: collector-loop
    all_of:
      - measure: hot_pipe_never_falls
        is: true
        message: The hot pipe {{ runs }} falls on its way to the tank, which stops the flow.
        passed: The hot pipe never falls.
        fix: Make the pipe {{ runs }} rise all the way to the tank.
      - measure: banks_flow_upward
        is: true
        message: Warm fluid rises, and {{ tags }} is not piped from its bottom to its top.
        passed: The fluid rises through every bank.
        fix: Feed {{ tags }} at a bottom corner, and take the hot pipe from a top corner.
      - measure: buoyancy_can_circulate
        is: true
        message: Buoyancy is too weak to open {{ tags }}.
        passed: No valve resists the flow.
        fix: Remove {{ tags }}.

  - id: passive-freezing
    title: Plain water stands outdoors only where it never freezes
    paragraph: [LASL ch. VI, Engineering judgement]
    level: required
    stage: 35 %
    applies_to: [thermosiphon, integral-storage]
    measure: outdoor_water_never_freezes
    is: true
    message: Plain water stands outdoors in {{ holder }}, at a site that freezes.
    passed: No plain water stands where it can freeze.
    fix: Use a closed loop or a drainback system. Draining by hand is no protection.

  - id: integral-series
    title: The units lie between the cold supply and the backup
    paragraph: ASHRAE ch. 35 sec. 4 (Integral Collector Storage)
    level: advised
    stage: 65 %
    applies_to: integral-storage
    for_each: bank
    measure: unit_is_in_series
    is: true
    message: "{{ subject }} {{ fault }}."
    passed: "{{ subject }} lies between the cold supply and the backup heater."
    fix: Feed the bottom of {{ subject }} from the cold supply and pipe its top to the backup heater, with no pump.

  - id: integral-coating
    title: The absorber is selective
    paragraph: ASHRAE ch. 35 sec. 4 (Integral Collector Storage)
    level: advised
    stage: 95 %
    applies_to: integral-storage
    measure: integral_coating
    none_of: [black-paint, none]
    fix: Specify a selective surface, since the stored water loses heat through it all night.
