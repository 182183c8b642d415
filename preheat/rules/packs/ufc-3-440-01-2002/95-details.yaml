# Requirements that rest on details which a design file holds in part, or not at all.
rules:
  - id: system-choice
    title: The system with the highest life-cycle savings is the one designed
    subsystem: Selection
    paragraph: [2-3.1, 2-2.2]
    checklist: D-1.b(2)
    level: manual
    stage: 35 %
    message: A design shows one system, not the alternatives that were studied.
    fix: >-
      Confirm that the life-cycle cost analysis follows the service's manual, and that no alternative saves
      more. Between near equals, the higher savings-to-investment ratio decides.

  - id: collector-durability
    title: The absorber's bond and casing withstand stagnation
    subsystem: Collector
    paragraph: [4.2.1.1.1, 4-2.2.7]
    level: manual
    stage: 95 %
    message: A design does not describe the inside of the collector.
    fix: >-
      Confirm from the maker's data that the bond of tube to plate withstands stagnation, that the passages
      drain, and that the absorber and manifolds can expand in the casing.

  - id: array-walkways
    title: The roof has walkways around the array
    subsystem: Array
    paragraph: 3-5.1.1
    checklist: [E-2.b(9), E-2.c(6)]
    level: advised
    stage: 95 %
    measure: roof_walkways
    min: 1
    fix: Add a walkway from the roof access to the banks and their valves.

  - id: stepped-row-access
    title: Raised rows have raised walkways
    subsystem: Array
    paragraph: 3-4.1.7
    checklist: E-2.c(6)
    level: manual
    stage: 95 %
    when:
      measure: array_step
      above: 1 in
      message: The banks stand at one level.
    measure: array_step
    message: "{{ highest }} stands {{ value }} above the lowest bank."
    fix: Confirm an elevated walkway at each row that stands clear of the roof or the ground.

  - id: return-corner
    title: The hot return takes the short way home
    subsystem: Array piping
    paragraph: 4.2.2.3.1
    level: advised
    stage: 65 %
    for_each: collector-loop
    all_of:
      - measure: return_to_supply_length
        max: 1
        level: manual
        message: On average a bank has {{ return }} of return and {{ supply }} of supply, a ratio of {{ value }}.
        fix: Confirm that the return leaves the array at the corner nearest the roof penetration, or swap the two.
    note: >-
      The UFC names the corner, and its reason is the shortest hot pipe. A return no longer than the supply
      meets that. Where it is longer, a person must judge.

  - id: positive-drainage
    title: The collector loop is pitched to drain
    subsystem: Array piping
    paragraph: E-2.c(1)
    checklist: E-2.c(1)
    level: advised
    stage: 95 %
    for_each: collector-loop
    measure: pipe_pitch
    above: 0 %
    fix: Pitch {{ runs }} towards the drains.
    note: The UFC gives no figure. The `practice` pack does.

  - id: outdoor-tank
    title: An outdoor tank is protected from the weather
    subsystem: Storage
    paragraph: [E-2.f(1)(g), 3.4.2.2.1]
    checklist: E-2.f(1)(g)
    level: manual
    stage: 35 %
    for_each: storage-tank
    when:
      measure: tank_location
      one_of: outdoor
      message: "{{ subject }} is not outdoors."
    message: "{{ subject }} stands outdoors."
    fix: Confirm that it cannot go indoors, and that weather protection and added insulation are shown.

  - id: exchanger-service
    title: The heat exchanger suits both fluids and can be opened
    subsystem: Transport
    paragraph: [4.4.1.2.3, D-2.d(2)]
    checklist: [D-2.d(2), E-2.f(2)(a)]
    level: manual
    stage: 95 %
    applies_to: closed-loop
    for_each: heat-exchanger
    message: A design does not give the gaskets of {{ subject }}, or the space around it.
    fix: >-
      Confirm that its materials suit propylene glycol and potable water, and that there is room to pull the tube
      bundle or part the plates.

  - id: fill-port-seals
    title: Fill ports and drains are sealed against tampering
    subsystem: Transport
    paragraph: E-2.a(3)(c)
    checklist: E-2.a(3)(c)
    level: manual
    stage: 95 %
    applies_to: closed-loop
    for_each: collector-loop
    measure: loop_drains
    message: "Drains on the glycol loop: {{ drains }}."
    fix: Confirm that a tamper-resistant seal is specified for each.

  - id: sensor-type
    title: The temperature sensors are of a proven kind
    subsystem: Controls
    paragraph: 4-5.2
    level: advised
    stage: 95 %
    measure: controls_sensor_type
    one_of: [rtd, thermistor]
    fix: Specify platinum resistance temperature detectors.
    note: The UFC recommends platinum RTDs and accepts 10 kilohm thermistors, so both pass.

  - id: control-wiring
    title: The controller and its wiring are fit for service
    subsystem: Controls
    paragraph: [4-5.1, 4-5.2.3, 3-4.4.2]
    level: manual
    stage: 95 %
    message: A design does not describe the controller's outputs or the route of its wiring.
    fix: >-
      Confirm a solid-state controller that starts a system's pumps together and carries their starting current;
      short sensor wiring apart from AC power, with spare conductors and no concealed boxes; and sensors that can
      be reached.

  - id: instrument-details
    title: Instruments are rated and placed to read true
    subsystem: Controls
    paragraph: [4-5.3.1, 4-5.3.3, 4-5.2.1]
    checklist: E-2.a(13)
    level: manual
    stage: 95 %
    measure: instruments
    message: "Pressure gauges: {{ gauges }}. Flow indicators: {{ flow_indicators }}."
    fix: >-
      Confirm gauges rated for 210 F (99 C), five diameters of straight pipe before each flow indicator, thumb valves
      on instruments not meant for constant use, and a non-ferrous, weatherproof well for the collector sensor.
