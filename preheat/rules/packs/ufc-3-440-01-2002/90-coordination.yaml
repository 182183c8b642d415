subsystem: Coordination
rules:
  - id: structural-review
    title: The roof and the floor can carry the system
    paragraph: [3-5.2, 3.4.2.2.2]
    checklist: [D-2.b(2)(a), E-2.f(1)(h), E-2.f(1)(i), E-2.f(3)(b), E-2.f(3)(d)]
    level: manual
    stage: 95 %
    all_of:
      - measure: array_weight
        message: >-
          {{ collectors }} filled collectors weigh {{ value }}, up to {{ bank_weight }} a bank; the support's
          weight {{ support }}.
        fix: Have a structural engineer accept the support and its point loads, with wind, snow and earthquake.
      - measure: tank_floor_load
        message: Full, {{ tank }} weighs {{ weight }}, or {{ value }} over its base.
        fix: Confirm the tank's pad or footing.
    note: The floor load is that of the tank and its water over a circle of its diameter.

  - id: equipment-room
    title: The equipment room houses the system and leaves room to work
    paragraph: 3-5.1.2
    checklist: [D-2.b(1)(c), D-2.d(2), D-2.d(4), D-2.d(5), E-2.d(1), E-2.d(2), E-2.d(3)]
    level: manual
    stage: 65 %
    measure: equipment_room
    message: "{{ equipment }}. Floor drain: {{ floor_drain }}. Control panel: {{ control_panel }}."
    fix: >-
      Confirm room to reach and replace each item and to stand a glycol drum, a floor drain near the tank's
      relief valve, and a control panel in plain view.

  - id: roof-penetrations
    title: Roof penetrations stay tight as the pipes move
    paragraph: 4.4.2.2.2
    checklist: [D-2.b(1)(c), E-2.b(4), E-2.c(4), E-2.f(5)]
    level: manual
    stage: 95 %
    measure: roof_penetrations
    message: "Pipes through the roof: {{ crossings }}. Pipe chase: {{ chase }}."
    fix: >-
      Confirm a chase to the equipment room, and that each penetration, the sensor conduit's too, is weathertight
      from the design low to stagnation.

  - id: fall-protection
    title: People can maintain the array without falling
    paragraph: 4-6.1
    checklist: [E-2.b(9), E-2.c(6)]
    level: manual
    stage: 95 %
    measure: array_edge_clearance
    message: The bank nearest a roof edge is {{ nearest }}, at {{ value }}.
    fix: Confirm guardrails, platforms or anchorages wherever the array is inspected, cleaned or repaired.

  - id: lockout
    title: Powered equipment can be locked out
    paragraph: 4-6.2
    level: manual
    stage: 95 %
    measure: powered_equipment
    message: "Pumps: {{ pumps }}. Backup heaters: {{ heaters }}."
    fix: Confirm that each has a disconnect of its own that is within reach and can be locked off.
