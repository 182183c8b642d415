subsystem: Transport
rules:
  - id: pump-circuit
    title: Each pump and bank has an open way round its loop
    paragraph: [UFC 4.4.1.6.1, Engineering judgement]
    level: required
    stage: 65 %
    for_each: loop
    measure: ways_round_are_open
    is: true
    message: No fluid can flow through {{ tags }}, because {{ obstacles }}.
    passed: Nothing stops the flow round the {{ subject }}.
    fix: Open, turn round or remove the valve that stops the flow.
    note: A standby pump's own valves may be normally closed.

  - id: short-circuit
    title: No pump's flow can take a short cut
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    for_each: loop-pump
    measure: pump_has_no_short_circuit
    is: true
    message: Fluid from {{ subject }} can return to it without passing {{ missed }}, by the pipe {{ runs }}.
    passed: All the flow of {{ subject }} goes the whole way round.
    fix: "{{ remedy }}"
    note: Fluid can run backwards through a pump that is at rest, so each of a pair needs its own check valve.

  - id: pump-flow
    title: Each pump is scheduled for its loop's flow
    paragraph: [UFC 4.4.1.6.3, Engineering judgement]
    checklist: [D-3.c(5)(a)]
    level: required
    stage: 65 %
    for_each: loop-pump
    fix: Schedule {{ subject }} for {{ design_flow }}.
    all_of:
      - measure: pump_flow_share
        min: 90 %
        message: "{{ subject }} is scheduled for {{ flow }}, which is under {{ min }} of the {{ design_flow }} that its loop needs."
        passed: "{{ subject }} is scheduled for {{ flow }}, and its loop needs {{ design_flow }}."
      - measure: pump_flow_share
        max: 300 %
        message: &over "{{ subject }} is scheduled for {{ flow }}, which is over {{ max }} of the {{ design_flow }} that its loop needs."
        passed: It is not far too large.
      - measure: pump_flow_share
        max: 130 %
        level: advised
        message: *over
        passed: It is no larger than it needs to be.
    note: The limits are our own.

  - id: valve-losses
    title: Each pump has head enough for the valves in its loop
    paragraph: Engineering judgement
    level: advised
    stage: 95 %
    for_each: loop-pump
    when:
      measure: pump_head
      min: needed_head
      message: "{{ subject }} falls short even by the UFC's method."
    measure: pump_head
    min: head_with_valves
    message: >-
      {{ subject }} gives {{ value }} at {{ flow }}. Valves like those on its worst path lose about {{ valves }}, where
      the allowance for fittings is {{ allowance }}, so it needs {{ min }}.
    fix: Choose a pump that gives {{ enough }} or more at {{ flow }}, or give each valve's Cv.
    note: A valve that states no `cv` is given a loss that is usual for its type.

  - id: collector-flow
    title: The collector's flow can carry its heat away
    subsystem: Collector
    paragraph: [UFC 4-2.1.2, Engineering judgement]
    level: required
    stage: 65 %
    fix: Use the flow that the collector's maker recommends, and size the pipes and pumps for it.
    all_of:
      - measure: collector_flow_per_area
        min: 0.003 gpm/ft2
      - measure: collector_flow_per_area
        min: 0.01 gpm/ft2
        max: 0.05 gpm/ft2
        level: advised
    note: >-
      The advised range is the UFC's typical one. At the required limit, which is ours, the fluid warms by about
      150 F in one pass.

  - id: misplaced-fittings
    title: Each fitting suits the pipe that it is in
    paragraph: Engineering judgement
    level: advised
    stage: 65 %
    measure: fittings_suit_their_pipes
    is: true
    message: "{{ faults }}."
    passed: No fitting is in a pipe that it does not suit.
    fix: Remove {{ tags }}, or correct its type.

  - id: heat-dump-path
    title: A heat dump takes the array's heat, but none in normal running
    paragraph: Engineering judgement
    level: advised
    stage: 65 %
    for_each: collector-loop
    all_of:
      - measure: heat_dump_is_out_of_flow
        is: true
        message: The loop's normal flow passes through {{ tags }}, which will waste heat that the tank could use.
        passed: A valve keeps the normal flow out of the heat dump.
        fix: Put {{ tags }} on the idle side of a three-way valve.
      - measure: heat_dump_share
        min: 25 %
        message: "{{ tags }} is rated for {{ duty }}, which is {{ value }} of the {{ output }} that the collectors give in full sun."
        fix: Size {{ tags }} for what the collectors give at the loop's highest temperature.
    note: The limit is our own. Hot collectors give about half of their best output.
