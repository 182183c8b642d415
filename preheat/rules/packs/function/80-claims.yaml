rules:
  - id: claimed-solar-fraction
    title: The stated solar fraction is near the predicted one
    paragraph: UFC 2-2.2
    subsystem: Selection
    level: advised
    when: {measure: solar_fraction_is_testable, is: true}
    measure: solar_fraction_excess
    min: -10 %
    max: 10 %
    message: >-
      The design states a solar fraction of {{ claimed }}, and an independent prediction gives {{ predicted }}.
      They should differ by no more than {{ max }} of the load.
    passed: The design states a solar fraction of {{ claimed }}, and an independent prediction gives {{ predicted }}.
    fix: Submit the calculation with its load, weather and collector rating, or correct the solar fraction.
    note: The limit is Preheat's own, twice what its hourly model and NREL's SAM are held to differ by.

  - id: claimed-area
    title: The stated calculated area is near the predicted one
    paragraph: UFC 2-3.1
    subsystem: Selection
    level: advised
    when: {measure: calculated_area_is_testable, is: true}
    measure: calculated_area_ratio
    min: 75 %
    max: 125 %
    message: "The calculated area of {{ claimed }} is {{ value }} of the {{ predicted }} that gives {{ aim }}."
    fix: Submit the sizing calculation, or size the array near {{ predicted }}.
    note: The limits are Preheat's own. They are wide because savings change slowly near their peak.
