subsystem: Storage
rules:
  - id: one-tank-backup
    title: The backup heats only the top of the tank
    paragraph: ASHRAE ch. 35 sec. 3 (Thermal Energy Storage)
    level: advised
    stage: 65 %
    applies_to: one-tank
    for_each: tank-heater
    all_of:
      - measure: one_tank_fuel
        one_of: electricity
        fix: Use an electric element, or a separate heater. A burner heats the whole tank from below.
      - measure: heater_elements
        one_of: upper
        message: The lower element of {{ subject }} is live, and only the {{ limit }} one should be.
        passed: Only the upper element is live.
        fix: Leave only the upper element of {{ subject }} live.

  - id: coil-position
    title: The solar coil is low in the tank
    paragraph: LASL ch. V (liquid systems, parameter 12)
    level: advised
    stage: 65 %
    for_each: solar-coil
    all_of:
      - measure: coil_height_in_tank
        max: 34 %
        fix: Move {{ subject }} to the bottom third of {{ tank }}.
      - measure: coil_is_under_backup
        is: true
        message: "{{ tags }} is no higher than {{ subject }}, so the coil lies in water that is already hot."
        passed: It is under the backup.
        fix: Move {{ subject }} below {{ tags }}.
    note: The bottom third is our own limit.
