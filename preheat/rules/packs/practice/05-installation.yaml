rules:
  - id: scaling-temperature
    title: A direct system is not heated so far that it scales
    subsystem: Storage
    paragraph: ASHRAE ch. 35 sec. 10 (Domestic Hot Water)
    level: advised
    stage: 65 %
    applies_to: direct
    for_each: storage-tank
    measure: tank_disinfection_temperature
    max: 65 C
    fix: Hold {{ subject }} at {{ max }} or less, or provide against scale in the absorber's passages.

  - id: pipe-pitch
    title: The array's piping is pitched enough to drain
    subsystem: Array piping
    paragraph: ASHRAE ch. 35 sec. 3 (Piping)
    level: advised
    stage: 95 %
    for_each: collector-loop
    measure: pipe_pitch
    min: 5 mm/m
    fix: Pitch {{ runs }} by {{ min }} or more towards the drains.

  - id: collector-flow-range
    title: The collector's flow is in the usual range
    subsystem: Collector
    paragraph: ASHRAE ch. 35 sec. 3 (Pumps)
    level: advised
    stage: 65 %
    measure: collector_flow_per_area
    min: 0.010 L/s/m2
    max: 0.027 L/s/m2
    fix: Check the flow against the maker's data. Less runs the collector hot, and more wastes pump energy.
    note: The flow is taken over the net aperture. The UFC's own typical range, in 4-2.1.2, is wider.

  - id: double-wall-exchanger
    title: The plumbing code allows the heat exchanger's wall
    subsystem: Transport
    paragraph: ASHRAE ch. 35 sec. 9 (Safety)
    level: manual
    stage: 65 %
    applies_to: closed-loop
    for_each: heat-exchanger
    message: "{{ subject }} stands between the collector fluid and potable water."
    fix: Confirm whether the local code wants a double wall. The UFC allows a single one (4.4.1.2.3).

  - id: exchanger-conductance
    title: The heat exchanger is large enough for the array
    subsystem: Transport
    paragraph: LASL ch. V (liquid systems, parameter 12)
    level: advised
    stage: 65 %
    applies_to: closed-loop
    for_each: loop-exchanger
    measure: exchanger_conductance_per_area
    min: 10 Btu/h-ft2-F
    fix: Choose a more effective heat exchanger, with a UA of {{ min }} of collector or more.
    note: >-
      The UA is that of a counterflow exchanger of the stated effectiveness at the design flows. The source
      simulated space heating.

  - id: pipe-heat-loss
    title: The collector loop's pipes lose little heat
    subsystem: Transport
    paragraph: LASL ch. V (liquid systems, parameter 11)
    level: advised
    stage: 95 %
    for_each: collector-loop
    measure: pipe_loss_per_area
    max: 0.2 Btu/h-ft2-F
    fix: Thicken the pipe insulation, or shorten the runs to and from the array.
    note: Straight pipe only, indoors and out. The source simulated space heating.
