subsystem: Transport
rules:
  - id: expansion-tank-acceptance
    title: The expansion tank accepts all that stagnation boils out
    paragraph: 4.4.1.4.2
    checklist: [D-3.c(4), D-3.c(4)(a)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: expansion
    measure: acceptance_volume
    min: boil_out_volume
    message: >-
      {{ subject }} accepts {{ value }}. Stagnation can boil out {{ min }}: {{ in_collectors }} from the
      collectors and {{ in_pipes }} from the pipes at or above them.
    fix: Choose a tank with an acceptance volume of {{ enough }} or more.

  - id: expansion-tank-volume
    title: The expansion tank's total volume meets equation 4-2
    paragraph: 4.4.1.4.4
    checklist: [D-2.d(3), D-3.c(4)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: expansion
    all_of:
      - measure: expansion_volume
        min: equation_4_2_volume
        message: >-
          {{ subject }} holds {{ value }}. Equation 4-2 asks for {{ min }} to take {{ boiled_out }}, with
          {{ precharge }} precharge, {{ fill }} fill and {{ relief }} relief.
        fix: Choose a tank with a total volume of {{ enough }} or more.
      - measure: pressures_leave_room
        is: true
        message: With {{ precharge }} precharge, {{ fill }} fill and {{ relief }} relief, the tank can take no fluid.
        passed: The pressures leave room.
        fix: Set the relief valves well above the fill and precharge pressures.
    note: The equation takes absolute pressures (gauge + 14.7 psi) and the loop's lowest relief setting.

  - id: expansion-tank-location
    title: The expansion tank is on the pump's suction
    paragraph: 4.4.1.4.1
    checklist: [E-2.a(6)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: expansion
    measure: expansion_tank_on_suction
    is: true
    message: "{{ tags }} does not join the loop between {{ exchanger }} and the inlet of {{ pump }}."
    passed: "{{ subject }} joins the loop between {{ exchanger }} and the inlet of {{ pump }}."
    fix: Join {{ tags }} to the pipe from {{ exchanger }} to {{ pump }}.

  - id: expansion-tank-overfill
    title: The acceptance volume also holds what enters at filling
    paragraph: [4.4.1.4.2, 4.4.1.4.3]
    checklist: [D-3.c(4)(a)]
    level: advised
    stage: 65 %
    applies_to: closed-loop
    for_each: expansion
    measure: acceptance_volume
    min: fill_and_boil_out_volume
    message: >-
      {{ subject }} accepts {{ value }}. It takes {{ at_filling }} at filling and {{ boiled_out }} more at
      stagnation, {{ min }} in all.
    fix: Choose a tank with an acceptance volume of {{ enough }} or more.
    note: The UFC leaves this out. What enters is the total volume x (1 - precharge / fill), in absolute pressures.

  - id: expansion-tank-type
    title: The expansion tank has a bladder
    paragraph: 4.4.1.4.1
    checklist: [E-2.a(7)]
    level: required
    stage: 95 %
    applies_to: closed-loop
    for_each: loop-expansion-tank
    all_of:
      - measure: expansion_tank_style
        one_of: bladder
        fix: Use a bladder tank, which keeps the glycol off the steel.
      - measure: bladder_material
        one_of: epdm
        level: advised
        fix: Specify an EPDM bladder, or show that this one stands propylene glycol.

  - id: fill-pressure
    title: The fill pressure suits the loop's height
    paragraph: 4.4.1.4.3
    checklist: [D-3.c(4)(b), E-2.e(4)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: loop-expansion-tank
    measure: top_pressure
    min: [10 psi, 69 kPa]
    max: [15 psi, 103 kPa]
    message: "{{ fill }} at {{ subject }}, less {{ head }} for {{ height }} of fluid, leaves {{ value }} at the top."
    fix: Make the fill pressure {{ right_fill }}.

  - id: precharge-pressure
    title: The precharge is a little under the fill pressure
    paragraph: 4.4.1.4.3
    checklist: [D-3.c(4)(c)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: loop-expansion-tank
    measure: precharge_margin
    min: [5 psi, 35 kPa]
    max: [10 psi, 69 kPa]
    message: The fill pressure of {{ fill }} less the precharge of {{ precharge }} is {{ value }}.
    fix: Make the precharge of {{ subject }} {{ right_precharge }}.

  - id: fill-drains
    title: The loop can be filled and purged
    paragraph: 4.4.1.5.3
    checklist: [E-2.a(14)]
    level: required
    stage: 65 %
    applies_to: closed-loop
    for_each: collector-loop
    measure: has_fill_drains
    is: true
    message: There are not two drains with a gate valve between them on the way from {{ tank }} to the pump.
    passed: Two drains with a gate valve between them lie on the way from {{ tank }} to the pump.
    fix: Provide two drains with a gate valve between them in the pipe from {{ tank }} to the pump.

  - id: loop-relief
    title: The loop has a relief valve on the pump's suction
    paragraph: 4.4.1.5.5
    level: advised
    stage: 65 %
    applies_to: closed-loop
    for_each: collector-loop
    measure: suction_has_relief
    is: true
    message: No relief valve is open to the pipe from the heat exchanger to the pump.
    passed: "{{ valves }} is open to the pipe from the heat exchanger to the pump."
    fix: Add a relief valve between the heat exchanger and the pump, with no valve on its branch.

  - id: exchanger-relief
    title: The heat exchanger's water side has a relief valve
    paragraph: 4.4.1.5.5
    level: advised
    stage: 65 %
    applies_to: closed-loop
    for_each: loop-exchanger
    measure: water_side_has_relief
    is: true
    message: With its valves shut, the water side of {{ subject }} can be heated with no relief.
    passed: No valve can shut the water side of {{ subject }} off from {{ valves }}.
    fix: Add a relief valve at {{ subject }}.cold_out, before any valve that can be closed.

  - id: relief-setting
    title: Relief valves are set to the design pressure
    paragraph: 4.4.1.5.5
    checklist: [E-2.a(10)]
    level: required
    stage: 95 %
    for_each: pressure-relief-valve
    all_of:
      - measure: relief_setting
        max: [125 psi, 862 kPa]
        message: &lifts "{{ subject }} lifts at {{ value }}."
        fix: Set {{ subject }} to {{ max }}.
      - measure: relief_setting
        max: guarded_collector_rating
        message: "{{ subject }} lifts at {{ value }}, and the collectors are rated for {{ max }}."
        fix: Choose collectors rated for {{ value }}, or set {{ subject }} to {{ max }}.
      - measure: relief_setting
        min: [125 psi, 862 kPa, 8.6 bar]
        level: advised
        message: *lifts
        fix: Set {{ subject }} to {{ min }}, so that stagnation does not spill the fluid.

  - id: relief-discharge
    title: Relief valves discharge safely
    paragraph: 4.4.1.5.5
    level: required
    stage: 95 %
    for_each: any-relief-valve
    measure: relief_discharge
    one_of: [floor-drain, captured]
    message: "The discharge of {{ subject }} is given as: {{ value }}."
    fix: Pipe {{ subject }} to a floor drain, or to a container.
