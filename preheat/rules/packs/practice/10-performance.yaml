rules:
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
