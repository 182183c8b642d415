rules:
  - id: claimed-solar-fraction
    title: The stated solar fraction is near the predicted one
    paragraph: UFC 2-2.2
    subsystem: Selection
    level: advised
    measure: solar_fraction_excess
    min: -10 %
    max: 10 %
    message: >-
      The design states a solar fraction of {{ claimed }} and the hourly model predicts {{ predicted }}.
      They should differ by no more than {{ max }} of the load.
    passed: The design states a solar fraction of {{ claimed }} and the hourly model predicts {{ predicted }}.
    fix: Ask for the calculation, and set its load, weather and collector beside those of 'preheat size'.
    note: The limit is Preheat's own, twice what its hourly model and NREL's SAM are held to differ by.

  - id: claimed-area
    title: The stated calculated area is near the predicted one
    paragraph: UFC 2-3.1
    subsystem: Selection
    level: advised
    measure: calculated_area_ratio
    min: 75 %
    max: 125 %
    message: "The calculated area of {{ claimed }} is {{ value }} of the {{ predicted }} that gives {{ aim }}."
    fix: Ask for the sizing calculation, or size the array near {{ predicted }}.
    note: The limits are Preheat's own. They are wide because savings change slowly near their peak.

  - id: stagnation-hours
    title: The array seldom stagnates
    paragraph: UFC F-6.c
    subsystem: Storage
    level: advised
    measure: stagnation_hours
    max: 250 h
    message: The collectors stand idle in the sun for {{ value }} a year, with the tank at {{ high_limit }}.
    fix: >-
      Use fewer collectors, more storage, a steeper tilt or a higher tank limit, or cover banks in months
      of low use.
    note: Stagnation boils the fluid and ages the glycol. The UFC sets no figure; the limit is Preheat's own.

  - id: pump-energy
    title: The pumps use little of what is collected
    paragraph: CSU Table 10
    subsystem: Transport
    level: advised
    measure: pump_energy_share
    max: 3 %
    message: The pumps use {{ pump_energy }} a year, {{ value }} of the {{ collected }} collected.
    fix: >-
      Choose smaller or more efficient pumps, or lower the friction. If a pump's power is its motor's
      rating, state what it draws instead.
    note: >-
      The limit is from Colorado State University's report on Solar House III, which asks for under 2 % and
      at most 3 %.
