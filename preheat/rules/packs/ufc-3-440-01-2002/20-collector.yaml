subsystem: Collector
rules:
  - id: collector-type
    title: The collector is a flat plate
    paragraph: D-3.a(1)
    checklist: D-3.a(1)
    level: required
    stage: 35 %
    measure: collector_type
    one_of: flat-plate
    fix: Specify a glazed flat-plate collector.

  - id: collector-manifold
    title: The collector has internal manifolds
    paragraph: 4.2.1.1.3
    checklist: D-3.a(1)(f)
    level: required
    stage: 65 %
    measure: collector_manifold
    one_of: internal
    fix: Specify a collector with internal manifolds.

  - id: collector-ratings
    title: The collector withstands stagnation
    paragraph: D-3.a(1)(a-b)
    checklist: [D-3.a(1)(a), D-3.a(1)(b)]
    level: required
    stage: 65 %
    fix: Specify a collector rated for {{ min }} or more.
    all_of:
      - measure: collector_max_temperature
        min: [350 F, 177 C]
      - measure: collector_max_pressure
        min: [125 psi, 862 kPa]

  - id: collector-performance
    title: The collector is efficient enough
    paragraph: D-3.a(1)(c)
    checklist: D-3.a(1)(c)
    level: required
    stage: 65 %
    all_of:
      - measure: collector_intercept
        min: 0.68
        fix: Specify a collector with an intercept of {{ min }} or more.
      - measure: collector_slope
        max: 1 Btu/h-ft2-F
        fix: Specify a collector that loses {{ max }} or less.
    note: The figures are judged as rated, whether on gross or on aperture area.

  - id: collector-construction
    title: The collector is built of the listed materials
    paragraph: D-3.a(1)(d-h)
    checklist: [D-3.a(1)(d), D-3.a(1)(e), D-3.a(1)(g), D-3.a(1)(h)]
    level: required
    stage: 65 %
    all_of:
      - measure: collector_absorber
        one_of: copper
        fix: Specify a copper absorber plate and flow passages.
      - measure: collector_glazing_sheets
        one_of: 1
        passed: It has one cover sheet.
        fix: Specify a single cover sheet.
      - measure: collector_glazing_material
        one_of: low-iron-tempered-glass
        fix: Specify low-iron tempered glass.
      - measure: collector_insulation
        one_of: [fibrous-glass, polyisocyanurate, polyurethane]
        fix: Specify back and side insulation of {{ limit }}.
      - measure: collector_coating
        none_of: [black-paint, none]
        message: The collector's coating is {{ value }}; it must be {{ limit }}.
        passed: The collector's coating is {{ value }}.
        fix: Specify a black chrome absorber surface.
      - measure: collector_coating
        one_of: black-chrome
        level: manual
        message: The collector's coating is {{ value }}, where the UFC lists {{ limit }}.
        fix: Confirm that the coating is selective, and as durable as black chrome.
    note: >-
      Appendix D lists black chrome alone, while 4.2.1.1.2 accepts deposited selective coatings in general.
      A person must accept any other coating but paint, which fails.

  - id: collector-area
    title: The collector is large enough to install cheaply
    paragraph: 4-2.1.2
    checklist: [D-2.c(3), D-3.a(2)(a)]
    level: advised
    stage: 35 %
    measure: collector_aperture_area
    min: [28 ft2, 2.6 m2]
    fix: Specify a collector of {{ min }} or more.
