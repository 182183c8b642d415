subsystem: Storage
rules:
  - id: storage-ratio
    title: Storage volume suits the collector area
    paragraph: 4-3.2
    checklist: [D-2.d(1), D-3.b(1)]
    level: required
    for_each: system
    measure: storage_per_area
    min: [1.5 gal/ft2, 61.1 L/m2]
    max: [2 gal/ft2, 81.5 L/m2]
    message: "{{ volume }} of storage for {{ area }} of collector is {{ value }}."
    fix: Choose a tank of {{ least_volume }} to {{ most_volume }}.

  - id: storage-insulation
    title: The tank is well insulated
    paragraph: 4-3.1
    checklist: [E-2.f(1)(b)]
    level: required
    for_each: storage-tank
    measure: tank_insulation
    min: R-30
    fix: Insulate {{ subject }} to {{ min }} or better.

  - id: storage-location
    title: The tank stands indoors
    paragraph: 3.4.2.2.1
    checklist: [D-2.d(1), E-2.f(1)(g)]
    level: required
    for_each: storage-tank
    all_of:
      - measure: tank_location
        none_of: underground
        message: "{{ subject }} is {{ value }}; it must be {{ limit }}."
        passed: "{{ subject }} is an {{ value }} tank."
        fix: Move {{ subject }} above ground, indoors if there is room.
      - measure: tank_location
        one_of: indoor
        level: advised
        fix: Move {{ subject }} indoors, or show that it cannot go there and add insulation and weather protection.

  - id: storage-construction
    title: The tank is lined, and kept apart from the copper
    paragraph: [4-3.1, E-2.f(1)]
    checklist: [E-2.f(1)(e), E-2.f(1)(f)]
    level: required
    for_each: storage-tank
    all_of:
      - measure: tank_dielectric_couplings
        is: true
        message: "{{ subject }} has no dielectric couplings."
        passed: "{{ subject }} has dielectric couplings."
        fix: Fit a dielectric coupling to every connection of {{ subject }}.
      - measure: tank_lining
        one_of: [epoxy, glass, cement]
        fix: Line {{ subject }} with {{ limit }}.
