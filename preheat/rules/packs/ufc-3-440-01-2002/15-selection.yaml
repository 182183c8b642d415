subsystem: Selection
rules:
  - id: load-size
    title: The load is large enough for a designed system
    paragraph: D-2.a(1)
    checklist: [D-1.a(2), D-2.a(1)]
    level: advised
    stage: 35 %
    measure: daily_load
    min: [120 gal/day, 454 L/day]
    fix: Consider a packaged system, which suits a load of this size (UFC 3-3 note 1).

  - id: array-size-limit
    title: The system is not too large
    paragraph: 3-3 note 4
    checklist: D-1.b(4)
    level: advised
    stage: 35 %
    for_each: system
    measure: system_area
    max: [3000 ft2, 279 m2]
    fix: Divide the array into separate systems of {{ max }} or less.

  - id: array-area-match
    title: The collector area is close to the calculated area
    paragraph: 4-2.2.4
    checklist: [D-1.b(4), D-2.c(1), D-2.c(2), D-2.c(7), D-3.a(3)(c), E-2.a(2)(a)]
    level: required
    stage: 35 %
    measure: area_deviation
    min: -10 %
    max: 10 %
    message: "{{ area }} of collector departs from the calculated {{ calculated_area }} by {{ value }}, where {{ max }} is allowed."
    fix: Install {{ least_area }} to {{ most_area }}, which is {{ collectors }} of these collectors.
    note: Area is net aperture, summed over the whole design.

  - id: direct-freezing
    title: A direct system is used only where it never freezes
    paragraph: 3-2.2
    checklist: [D-2.a(2), D-2.a(4)]
    level: required
    stage: 35 %
    applies_to: direct
    measure: site_freezes
    is: false
    message: "The site freezes: {{ evidence }}."
    passed: The design states that the site never freezes, and nothing in it shows otherwise.
    fix: Use a closed loop with propylene glycol.
    note: >-
      A weather file or a design low at or below 32 F shows that the site freezes, whatever `site.freezes`
      says. So, by our judgement, do more than 2,000 F-day of heating or a latitude beyond 45 degrees.
      A typical year cannot show that it never does, so only `freezes: false` passes.

  - id: direct-water-quality
    title: The water neither scales nor corrodes the collectors
    paragraph: Appendix C
    checklist: [D-2.a(4)(b), D-2.a(4)(c), D-2.a(4)(d)]
    level: required
    stage: 35 %
    applies_to: direct
    measure: ryznar_index
    min: 5
    max: 7
    message: The Ryznar index of the {{ water }} at {{ temperature }} is {{ value }}.
    fix: Treat the water against {{ tendency }} and submit an analysis of the treated water, or use a closed loop.
    note: >-
      The index is taken at the higher of the delivery and disinfection temperatures, from the formulas
      behind Table C-1. Where `site.treated_water` is given, it is judged instead of `site.water`.

  - id: direct-disinfection
    title: A direct system's tank is heated against Legionella
    paragraph: 3-4.2.3
    level: required
    stage: 65 %
    applies_to: direct
    for_each: storage-tank
    measure: tank_disinfection_temperature
    min: 140 F
    fix: Provide for heating {{ subject }} to {{ min }} or more.

  - id: direct-scald-protection
    title: A mixing valve protects the users of a direct system
    paragraph: 3.4.4.1.3
    level: required
    stage: 65 %
    applies_to: direct
    measure: solar_water_is_tempered
    is: true
    message: Solar-heated water can reach {{ outlets }} without entering a mixing valve's hot port.
    passed: All solar-heated water passes through {{ valves }}.
    fix: Pipe all hot water through the hot port of a mixing valve, with mains water on its cold port.
    note: Every hot water load and fixture downstream of a tank counts.
