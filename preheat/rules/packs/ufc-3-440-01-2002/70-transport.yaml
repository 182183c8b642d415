subsystem: Transport
rules:
  - id: component-isolation
    title: Each pump, heat exchanger and tank can be valved off
    paragraph: 4.4.2.2.1
    checklist: [E-2.a(9)]
    level: required
    stage: 65 %
    for_each: equipment
    measure: valved_off
    is: true
    message: No isolation valve lies between {{ together }} and {{ reaches }}.
    passed: "{{ valves }} shut off {{ together }}."
    fix: Add a gate or ball valve to the run {{ runs }}.
    note: >-
      On each of its pipes an isolation valve must come before any other major component, and before any tee
      where flow splits or merges. Tanks piped together may be valved off as one.

  - id: pump-per-loop
    title: Each loop has a pump
    paragraph: 4.4.1.6.1
    checklist: [D-3.c(5)]
    level: required
    stage: 65 %
    for_each: loop
    all_of:
      - measure: duty_pumps
        min: 1
        message: The {{ subject }} has {{ value }} duty pumps.
        passed: The {{ subject }} is driven by {{ pumps }}.
        fix: Add a pump to the {{ subject }}.
      - measure: every_branch_is_pumped
        is: true
        message: Fluid can go round through {{ tags }} without passing a pump.
        passed: Every way round passes a pump.
        fix: Move the pump to the pipe that all branches share, or give each branch its own.

  - id: pump-capacity
    title: Each pump gives the head that its loop needs
    paragraph: [4.4.1.6.2, 4.4.1.6.3]
    checklist: [D-3.c(3)(b), D-3.c(3)(c), D-3.c(5)(a), D-3.c(5)(b)]
    level: required
    stage: 65 %
    for_each: loop-pump
    measure: pump_head
    min: needed_head
    message: >-
      {{ subject }} gives {{ value }} at {{ flow }}. The worst path needs {{ min }}: ({{ piping }} of pipe and
      fittings + {{ equipment }} of equipment) x {{ correction }}{{ others }}.
    fix: Choose a pump that gives {{ enough }} or more at {{ flow }}, and allow also for the losses of its valves.
    note: >-
      Friction is that of water at 60 F times the fitting factor, and the sum is corrected by Table 4-1. Pumps
      in series add their heads, and a standby pump is judged at the duty pump's flow. A valve that states its
      `cv` counts as equipment.

  - id: pump-throttle
    title: Each pump can be throttled at its discharge
    paragraph: 4.4.1.6.3
    level: advised
    stage: 65 %
    for_each: loop-pump
    measure: pump_has_throttle
    is: true
    message: No ball or balancing valve follows {{ subject }}.
    passed: "{{ valves }} can throttle {{ subject }}."
    fix: Add a ball valve at the discharge of {{ subject }}.

  - id: strainer
    title: A strainer guards each pump
    paragraph: 4.4.1.5.8
    level: advised
    stage: 65 %
    for_each: pump
    measure: pump_has_strainer
    is: true
    message: Fluid can reach {{ subject }} without passing a strainer.
    passed: A strainer comes before {{ subject }}.
    fix: Add a strainer before {{ subject }}.

  - id: exchanger-effectiveness
    title: The heat exchanger is effective enough
    paragraph: [4.4.1.2.1, 4.4.1.2.2]
    checklist: [D-3.c(2), E-2.a(4)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: loop-exchanger
    measure: exchanger_effectiveness
    min: 0.5
    message: >-
      {{ subject }} has an effectiveness of {{ value }}, against a minimum of {{ min }}: glycol that enters at
      140 F (60 C) leaves at {{ hot_outlet }}.
    fix: >-
      Select an exchanger that cools the glycol from 140 F (60 C) to {{ right_outlet }} or less, with water entering
      at 100 F (38 C).
    note: At the rating point glycol enters at 140 F and water at 100 F.

  - id: exchanger-arrangement
    title: The heat exchanger can be cleaned
    paragraph: 4.4.1.2.3
    checklist: [D-3.c(2), E-2.f(2)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: loop-exchanger
    all_of:
      - measure: exchanger_shell_side
        stage: 95 %
        one_of: hot
        message: The shell of {{ subject }} holds the {{ value }} side.
        fix: Put the glycol in the shell and the potable water in the tubes, which can be pulled and cleaned.
      - measure: exchanger_style
        none_of: immersed
        level: advised
        message: "{{ subject }} is immersed in the tank, where it is hard to clean and transfers heat poorly."
        passed: "{{ subject }} lies outside the tank."
        fix: Use a plate or shell-and-tube exchanger outside the tank.
      - measure: exchanger_style
        one_of: [plate, shell-and-tube, immersed]
        level: manual
        message: "{{ subject }} is of a style that the UFC does not name, {{ value }}."
        fix: Confirm that its water side can be cleaned.

  - id: fluid-type
    title: The fluid is food-grade propylene glycol and distilled water
    paragraph: 4-4.1.1
    checklist: [D-2.a(4)(a), D-3.c(1), E-2.a(3)(a)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    all_of:
      - measure: fluid_type
        one_of: propylene-glycol
        fix: Use propylene glycol. Ethylene glycol is toxic, and one wall parts it from drinking water.
      - measure: fluid_food_grade
        stage: 95 %
        is: true
        message: The glycol is not food grade.
        passed: It is food grade.
        fix: Specify food-grade (USP) glycol.
      - measure: fluid_inhibited
        stage: 95 %
        is: false
        message: The glycol is inhibited.
        passed: It is uninhibited.
        fix: Specify uninhibited glycol.
      - measure: fluid_water
        stage: 95 %
        one_of: distilled
        fix: Mix the glycol with distilled water.
      - measure: loops_are_sealed
        is: true
        message: Water from {{ feeds }} is piped into the loop, and will dilute the glycol unseen.
        passed: No make-up water is piped into the loop.
        fix: Remove the make-up connection. Top up by hand, with mixed fluid.

  - id: glycol-concentration
    title: The glycol is 30 or 50 percent
    paragraph: [4-4.1.1, 3-3 note 5]
    checklist: [D-2.a(4)(a), D-3.c(1), E-2.a(3)(b)]
    level: required
    stage: 35 %
    applies_to: closed-loop
    fix: Use 30 % glycol, or 50 % in a cold climate.
    all_of:
      - {measure: glycol_concentration, min: 30 %, max: 50 %}
      - {measure: glycol_concentration, one_of: [30 %, 50 %], level: advised}
    note: Between the two, Table 4-1 is interpolated.

  - id: glycol-climate
    title: The glycol is strong enough for a cold climate
    paragraph: 3-3 note 5
    checklist: [D-2.a(3)]
    level: advised
    stage: 35 %
    applies_to: closed-loop
    when:
      measure: heating_degree_days
      above: 4000 F-day
      message: The site has {{ value }}, and the rule is for {{ limit }}.
    measure: glycol_concentration
    min: 50 %
    message: The glycol is {{ value }}, and a site with so many heating degree days needs {{ min }}.
    passed: The glycol is {{ value }}.
    fix: Use {{ min }} glycol.

  - id: pipe-material
    title: Pipe is copper, with a tin-antimony solder
    paragraph: 4.4.1.3.2
    checklist: [E-2.e(2)]
    level: required
    stage: 95 %
    for_each: pipe-specification
    all_of:
      - {measure: pipe_material, one_of: copper, fix: Use copper tube.}
      - measure: pipe_solder
        one_of: [Sb5, Sn94, Sn95, Sn96]
        fix: Use Sb5, Sn94, Sn95 or Sn96 solder.

  - id: pipe-insulation
    title: Pipe is insulated for heat and weather
    paragraph: 4.4.1.3.3
    checklist: [E-2.e(2)]
    level: advised
    stage: 95 %
    for_each: pipe-specification
    all_of:
      - measure: pipe_insulation
        min: R-4
        fix: Insulate the pipe to {{ min }} or better.
      - measure: insulation_rating
        min: [250 F, 121 C]
        fix: Use insulation rated for {{ min }}.
      - measure: insulation_rating_near_collectors
        min: [400 F, 204 C]
        fix: Near the collectors use insulation rated for {{ min }}.
      - measure: insulation_weatherproof
        is: true
        message: The insulation is not weatherproof.
        passed: It is weatherproof.
        fix: Jacket the insulation outdoors against rain and sunlight.

  - id: wetted-materials
    title: The glycol touches no iron or steel
    paragraph: 3.2.1.2.2
    level: advised
    stage: 95 %
    applies_to: closed-loop
    for_each: collector-loop
    measure: loop_is_non_ferrous
    is: true
    message: The glycol wets {{ parts }}.
    passed: None of the {{ count }} parts that state a material is iron or steel.
    fix: Use copper, bronze, brass or stainless steel.
