subsystem: Array piping
rules:
  - id: manifold-ratio
    title: Manifolds meet the 30 percent rule
    paragraph: [4.2.2.5.1, 4.2.2.6.3]
    checklist: [D-3.a(4)(d), D-3.a(4)(f), D-3.a(4)(g)]
    level: required
    stage: 65 %
    for_each: manifold
    measure: manifold_ratio
    max: 0.30
    message: >-
      The path of {{ farthest }} loses {{ drop }} more than that of {{ nearest }}. Over a collector's
      {{ collector_drop }}, that is a ratio of {{ value }}.
    fix: Use {{ enlargement }}.
    note: >-
      Friction is that of water at 60 F in straight pipe at design flow, times Table 4-1. A row manifold's
      drop is the largest less the smallest among its banks; an array manifold's is the same over each row's
      smallest. Supply and return are judged apart. The UFC prefers a ratio near 0.10.

  - id: pipe-velocity
    title: Fluid is slow enough not to erode copper
    paragraph: [4.2.2.6.2, 4.4.1.3.1]
    checklist: [D-3.a(4)(d), D-3.a(4)(e), D-3.c(3)(a)]
    level: required
    stage: 65 %
    for_each: flowing-pipe
    measure: pipe_velocity
    max: [5 ft/s, 1.5 m/s]
    message: "{{ flow }} in {{ size }} moves at {{ value }}."
    fix: Use {{ larger_size }}.
    note: >-
      Flow over bore area, with no glycol correction, in every pipe that has a design flow and in the
      collectors' own manifold at bank flow. A domestic run is judged where it states a flow.

  - id: reverse-return
    title: The array is piped reverse return
    paragraph: 4-2.2.3
    checklist: [D-3.a(4), E-2.b(5)]
    level: required
    stage: 65 %
    for_each: collector-loop
    all_of:
      - measure: banks_in_parallel
        is: true
        message: "Banks are in series: another bank feeds {{ banks }}."
        passed: The banks are in parallel.
        fix: Pipe every bank from the supply manifold to the return manifold.
      - measure: path_length_spread
        max: 0.10
        message: >-
          The path through {{ shortest_bank }} is {{ shortest }} and that through {{ longest_bank }} is
          {{ longest }}, a spread of {{ value }}. The UFC asks for almost equal paths; we take that as
          {{ limit }}.
        fix: >-
          Join supply and return to diagonally opposite corners of the array, so that the first bank fed is
          the farthest from the return.
    note: >-
      The spread is (longest - shortest) / longest, over the plan length of pipe from the first split to the
      last merge. The UFC gives no figure, so 0.10 is ours. Plan length lets stepped rows pass (4.2.2.3.2). A
      ring main has no one path to a bank, so a person must judge it.

  - id: bank-diagonal
    title: Each bank is piped corner to opposite corner
    paragraph: 4-2.2.3
    checklist: [D-3.a(4)]
    level: required
    stage: 65 %
    for_each: bank
    measure: bank_piped_diagonally
    is: true
    message: Fluid enters {{ subject }} at {{ inlet }} and leaves at {{ outlet }}, so its risers share it unevenly.
    passed: Fluid enters {{ subject }} at {{ inlet }} and leaves at {{ outlet }}.
    fix: Pipe it in at {{ subject }}.{{ right_inlet }} and out at {{ subject }}.{{ right_outlet }}.

  - id: manifold-size
    title: The supply manifold is larger than the collectors' own
    paragraph: 4.2.2.1.2
    checklist: [D-3.a(4)(e), D-3.a(4)(g)]
    level: required
    stage: 65 %
    for_each: collector-loop
    measure: supply_manifold_size
    above: bank_manifold_size
    message: The supply manifold is {{ size }} at its largest, and the collectors' manifold is {{ bank_size }}.
    passed: The supply manifold is {{ size }} at its largest, and the collectors' manifold is {{ bank_size }}.
    fix: Use {{ next_size }} or more for the supply manifold.
    note: Where every bank branches from one tee, the pipe that feeds that tee counts as manifold.

  - id: bank-flow-balance
    title: Each bank gets its share of the flow
    paragraph: 4.2.2.5.1
    checklist: [D-3.a(4)(b)]
    level: advised
    stage: 65 %
    for_each: bank
    measure: bank_flow_deviation
    min: -5 %
    max: 5 %
    message: With the valves open {{ subject }} gets {{ flow }} for a design flow of {{ design_flow }}, off by {{ value }}.
    fix: Pipe the array reverse return or enlarge its manifolds. Balancing valves should only trim the flow.
    note: >-
      The network is solved at the loop's design flow with the real fluid at 60 F. A bank's loss goes as the
      square of its flow.

  - id: thermal-expansion
    title: Long straight runs can grow
    paragraph: 4-2.2.8
    checklist: [E-2.b(6), E-2.f(6)]
    level: manual
    stage: 95 %
    for_each: collector-loop
    measure: straight_run_growth
    message: "From {{ coldest }} to {{ hottest }}: {{ runs }}."
    fix: Confirm that loops, bends and guides take this movement, and that the loops lie flat enough to drain.
    note: We list runs of 30 ft or more. Without coordinates each run between two components counts as straight.
