subsystem: Transport
rules:
  - id: working-pressure
    title: No relief valve lifts in normal running
    paragraph: [UFC 4.4.1.5.5, Engineering judgement]
    level: required
    stage: 95 %
    for_each: pressure-zone
    fix: >-
      Bring the pressure at {{ part }} to at most 90 % of its setting: lower the fill or mains pressure, use a pump
      with less head, or move the equipment higher.
    all_of:
      - measure: pressure_over_relief_setting
        below: 100 %
        message: &lifts >-
          {{ part }} is set to {{ allowed }} and sees {{ pressure }} ({{ standing }} standing and {{ pumped }} from
          the pump), which is {{ value }} of that.
      - measure: pressure_over_relief_setting
        max: 90 %
        level: advised
        message: *lifts
    note: >-
      A sealed loop's pressure follows from the fill pressure at its expansion tank, and the water's from the mains.
      A relief valve weeps within a tenth of its setting. The mains pressure is asked for only where a valve is set
      under 80 psi.

  - id: pressure-ratings
    title: Each part is rated for the pressure that it can see
    paragraph: [Engineering judgement, after IRC M2301.2.3]
    level: required
    stage: 95 %
    for_each: pressure-zone
    all_of:
      - measure: pressure_over_rating
        max: 100 %
        message: "{{ part }} is rated for {{ allowed }} and sees {{ pressure }}, which is {{ value }} of that."
        fix: Specify {{ part }} for more than {{ pressure }}.
      - measure: relief_setting_over_rating
        max: 100 %
        message: "{{ part }} is rated for {{ rating }}, and its relief valve is set to {{ setting }}, or {{ value }} of that."
        fix: Specify {{ part }} for {{ setting }} or more.
    note: Only the parts that state a `rating` or a `max_pressure` are judged.

  - id: water-pressure-at-top
    title: The mains keep the solar piping full
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    fix: Raise the water pressure with a booster pump, or use a closed loop for an array this high.
    all_of:
      - measure: water_pressure_at_top
        above: 0 psi
        message: &top "The water rises {{ height }} to {{ part }}, where {{ value }} is left."
      - measure: water_pressure_at_top
        min: [10 psi, 69 kPa]
        level: advised
        message: *top
    note: >-
      The margin is the one that UFC 4.4.1.4.3 gives a closed loop. The mains pressure is asked for only where the
      height takes more than 30 psi.

  - id: mixing-valve-pressures
    title: A mixing valve's inlets are at like pressures
    subsystem: Storage
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    for_each: mixing-valve
    fix: Put the pump or reducing valve ahead of the tee where the cold water parts, so that it serves both inlets.
    all_of:
      - measure: mixing_pressure_difference
        max: 50 %
        message: &unlike "{{ subject }} has {{ hot }} on its hot inlet and {{ cold }} on its cold, which differ by {{ value }}."
      - measure: mixing_pressure_difference
        max: 20 %
        level: advised
        message: *unlike
    note: The limits are our own. The rule is judged only where the mains pressure is given.

  - id: vented-tank
    title: A vented tank is not piped to the mains
    subsystem: Storage
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    for_each: storage-tank
    measure: vented_tank_is_off_mains
    is: true
    message: "{{ subject }} is open to the air and piped to the mains, so it will overflow."
    passed: The mains do not enter {{ subject }}.
    fix: Take the hot water through a coil in {{ subject }}, or use a pressure tank.
