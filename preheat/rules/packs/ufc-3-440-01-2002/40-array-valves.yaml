subsystem: Array piping
rules:
  - id: bank-isolation
    title: Each bank can be valved off
    paragraph: 4-2.2.7
    checklist: [E-2.a(9)]
    level: required
    stage: 65 %
    for_each: bank
    measure: valved_off
    is: true
    message: No isolation valve lies between {{ subject }} and {{ reaches }}.
    passed: "{{ subject }} is valved off by {{ valves }}."
    fix: Add a ball valve to the run {{ runs }}, with the bank's relief valve and drain inside it.
    note: A balancing valve isolates only if it states `shutoff`.

  - id: bank-balancing-valve
    title: Each bank has a manual, calibrated balancing valve
    paragraph: 4-2.2.7
    checklist: [E-2.a(11)]
    level: required
    stage: 65 %
    for_each: bank
    all_of:
      - measure: bank_has_balancing_valve
        is: true
        message: No balancing valve lies between the outlet of {{ subject }} and the return manifold.
        passed: "{{ valves }} is at the outlet of {{ subject }}."
        fix: Add a manual, calibrated balancing valve at the outlet of {{ subject }}.
      - measure: bank_balancing_valve_suits
        stage: 95 %
        is: true
        message: "{{ tags }} is not a manual, calibrated valve."
        passed: It is manual and calibrated.
        fix: Make {{ tags }} manual and calibrated.

  - id: bank-relief
    title: No bank can be shut off from pressure relief
    paragraph: 4.4.1.5.5
    checklist: [E-2.a(10)]
    level: required
    stage: 65 %
    for_each: bank
    measure: bank_has_relief
    is: true
    message: With its valves shut, {{ subject }} has no relief valve, and could burst in the sun.
    passed: No valve can shut {{ subject }} off from {{ valves }}.
    fix: Put a relief valve at the outlet of {{ subject }}, before any valve that can be closed.
    note: A closable valve, a thumb valve or a check valve facing the other way cuts a relief valve off.

  - id: bank-drain
    title: Each bank can be drained
    paragraph: 4.4.1.5.3
    checklist: [E-2.a(12)]
    level: required
    stage: 65 %
    for_each: bank
    measure: bank_has_drain
    is: true
    message: "{{ subject }} cannot empty itself: no drain inside its isolation valves is level with or downhill of its bottom."
    passed: "{{ drains }} drains {{ subject }}."
    fix: Add a drain at the bottom of {{ subject }}, between the bank and its inlet valve.
    note: The way from the bank to the drain may not climb.

  - id: air-vent-high-points
    title: Every high point has an air vent
    paragraph: 4-2.2.7
    checklist: [E-2.a(16)]
    level: required
    stage: 65 %
    for_each: high-point
    measure: point_is_served
    is: true
    message: The loop has a high point {{ place }}, at {{ level }}, with no air vent.
    passed: "{{ by }} vents the high point {{ place }}, at {{ level }}."
    fix: Add a manual air vent {{ place }}, at {{ level }}.
    note: >-
      A high point is a connected stretch, level to within 1 in, that every neighbour lies below. A direct
      system's tank counts as vented.

  - id: drain-low-points
    title: Every low point has a drain
    paragraph: 4.4.1.5.3
    checklist: [E-2.a(12), E-2.a(14)]
    level: required
    stage: 65 %
    for_each: low-point
    measure: point_is_served
    is: true
    message: The loop has a low point {{ place }}, at {{ level }}, with no drain.
    passed: "The low point {{ place }}, at {{ level }}, drains by {{ by }}."
    fix: Add a drain {{ place }}, at {{ level }}.
    note: A direct system's tank counts as drained.

  - id: check-valve
    title: A check valve stops reverse thermosiphoning
    paragraph: 4.4.1.5.4
    checklist: [E-2.a(8)]
    level: required
    stage: 65 %
    for_each: collector-loop
    all_of:
      - measure: supply_has_check_valve
        is: true
        message: Fluid can go from {{ tags }} to the array without passing a check valve.
        passed: Every way from a pump to the array passes {{ valves }}.
        fix: Add a spring check valve after {{ tags }}.
      - measure: check_valves_are_spring
        stage: 95 %
        is: true
        level: advised
        message: "{{ tags }} is not of the spring type, and warm fluid can push it open."
        passed: The type is spring.
        fix: Make {{ tags }} a spring check valve.

  - id: loop-drainable
    title: The supply riser can be emptied
    paragraph: 3.2.1.2.1
    level: advised
    stage: 65 %
    for_each: collector-loop
    measure: supply_riser_drains
    is: true
    message: "{{ tags }} holds fluid in the supply riser, and no drain follows it at the riser's foot."
    passed: A drain follows the check valve at the foot of the supply riser.
    fix: Add a drain just after {{ tags }}.
    note: The drain must be in the lower half of the climb from the check valve to the banks.

  - id: air-vent-manual
    title: Air vents are manual
    paragraph: 4.4.1.5.7
    checklist: [E-2.a(16)]
    level: required
    stage: 95 %
    for_each: air-vent
    measure: fitting_operation
    one_of: manual
    message: "{{ subject }} is {{ value }}."
    fix: Make {{ subject }} a manual vent. Automatic ones fail when moisture freezes in them.

  - id: valve-types
    title: Valves are of the recommended types
    paragraph: [4.4.1.5.1, 4-2.2.2]
    checklist: [E-2.a(9)]
    level: advised
    stage: 95 %
    all_of:
      - measure: globe_valves
        max: 0
        message: "Globe valves restrict the flow even when open: {{ tags }}."
        passed: There is no globe valve.
        fix: Replace {{ tags }} with gate or ball valves.
      - measure: automatic_valves
        max: 0
        message: "Automatic flow control has been a cause of failures: {{ tags }}."
        passed: There is no automatic flow control.
        fix: Use a manual valve in place of {{ tags }}, or state its purpose and its position without power.
      - measure: gate_valves_at_banks
        max: 0
        message: "Gate or globe valves isolate banks: {{ tags }}."
        passed: No bank relies on a gate valve.
        fix: Use ball valves for {{ tags }}.
