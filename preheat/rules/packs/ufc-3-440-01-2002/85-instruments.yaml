subsystem: Controls
rules:
  - id: storage-sensor
    title: The storage sensor is at the tank's bottom
    paragraph: 4-5.2.2
    checklist: [E-2.a(18), E-2.f(1)(c)]
    level: required
    stage: 65 %
    for_each: system
    measure: storage_has_sensor
    is: true
    message: There is no temperature sensor at the bottom of {{ tanks }}.
    passed: A temperature sensor is at the bottom of {{ tanks }}.
    fix: Add a temperature sensor to the bottom of {{ tanks }}.
    note: >-
      One sensor serves a system's tanks, on a tank that the loop draws from. It may be in the pipe to the pump
      within a foot of the tank, but not in the cold feed.

  - id: pressure-gauges
    title: Pumps, heat exchangers and tanks have pressure gauges
    paragraph: 4-5.3.1
    checklist: [E-2.a(20)]
    level: required
    stage: 65 %
    for_each: equipment
    all_of:
      - measure: has_pressure_gauges
        is: true
        message: There is no pressure gauge at {{ places }}.
        passed: There is a pressure gauge at {{ places }}.
        fix: Add a pressure gauge at {{ places }}, with no closable valve between.
      - measure: gauge_rating
        stage: 95 %
        min: [125 psi, 862 kPa]
        message: "{{ gauge }} is rated for {{ value }}."
        fix: Use gauges rated for {{ min }}.

  - id: thermometers
    title: Heat exchangers and tanks have thermometers
    paragraph: 4-5.3.2
    checklist: [E-2.a(21)]
    level: required
    stage: 65 %
    for_each: exchanger-or-tank
    measure: has_thermometers
    is: true
    message: There is no thermometer at {{ places }}.
    passed: There is a thermometer at {{ places }}.
    fix: Add a thermometer at {{ places }}, with no closable valve between.

  - id: flow-indicators
    title: Each loop shows its flow
    paragraph: 4-5.3.3
    checklist: [D-3.d(1)(a), E-2.a(22)]
    level: required
    stage: 65 %
    for_each: loop
    measure: loop_has_flow_indicator
    is: true
    message: No flow indicator follows {{ tags }} before the next split or major component.
    passed: A flow indicator follows the pump.
    fix: Add a flow indicator after {{ tags }}.

  - id: btu-meter-location
    title: A Btu meter is in the storage loop
    paragraph: 4-5.3.5
    checklist: [D-3.d(1)(b), E-2.a(24)]
    level: required
    stage: 65 %
    for_each: btu-meter
    measure: in_storage_loop
    is: true
    message: "{{ subject }} is not in the storage loop."
    passed: "{{ subject }} is in the loop that heats the tank."
    fix: Move {{ subject }} to the storage loop, across the heat exchanger.
    note: A direct system's collector loop is also its storage loop.
