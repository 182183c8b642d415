subsystem: Selection
rules:
  - id: federal-solar-share
    title: The sun heats at least 30 percent of the hot water, if that is life-cycle cost-effective
    paragraph: [EISA 2007 sec. 523, 42 USC 6834(a)(3)(A)(iii)]
    level: required
    stage: 35 %
    measure: federal_solar_share
    min: 30 %
    message: The predicted solar share of the year's water heating is {{ value }}.
    fix: >-
      Enlarge or improve the system to supply {{ min }} or more, or submit a life-cycle cost analysis showing
      that this is not cost-effective.
    note: >-
      The law is for new federal buildings and major renovations; for other work, put the rule out of scope.
      Where the share falls short and the design's own prices show a loss at 30 %, a person must judge.

  - id: federal-study-period
    title: The life-cycle study covers at most 40 years
    paragraph: 42 USC 8254(a)(1)
    level: required
    stage: 35 %
    measure: study_years
    max: 40
    message: The study period is {{ value }} years, and may be at most {{ max }}.
    fix: Redo the life-cycle cost analysis over {{ max }} years or the system's life, whichever is shorter.
    note: A design does not state the system's life, so `federal-system-life` leaves that to a person.

  - id: federal-system-life
    title: The life-cycle study is no longer than the system's life
    paragraph: 42 USC 8254(a)(1)
    level: manual
    stage: 35 %
    measure: study_years
    message: The study period is {{ value }} years.
    fix: Confirm that the system is expected to last that long.

  - id: federal-discount-rate
    title: The real discount rate lies from 3 to 10 percent
    paragraph: 10 CFR 436.14(a)
    level: required
    stage: 35 %
    measure: discount_rate
    min: 3 %
    max: 10 %
    fix: Redo the life-cycle cost analysis at the Department of Energy's real discount rate for the year.
    note: The rate is set each year, within these limits. `federal-escalation` asks a person to confirm it.

  - id: federal-escalation
    title: The study uses the year's published rates
    paragraph: [10 CFR 436.14(a), 10 CFR 436.14(b)]
    level: manual
    stage: 35 %
    measure: fuel_escalation
    message: Energy prices rise by {{ value }} a year in real terms.
    fix: Confirm that this follows NIST's rates for the year, and that the discount rate is the Department of Energy's.
