subsystem: Cooling
rules:
  - id: chiller-temperature
    title: The tank gets hot enough to fire the chiller
    paragraph: ["ASHRAE ch. 35 sec. 7 (Guidelines)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: absorption-cooling
    for_each: absorption-chiller
    all_of:
      - measure: chiller_tank_limit
        above: generator_temperature
        message: The tank's high limit is {{ value }}, and {{ subject }} needs {{ min }} to run.
        fix: Raise the high limit above {{ min }}, or choose a chiller that runs on cooler water.
      - measure: collectors_suit_chiller
        is: true
        level: advised
        message: "{{ subject }} is a double-effect machine, and needs hotter water than flat plates give."
        passed: The collectors suit it.
        fix: Use a single-effect chiller, or collectors that work above 212 F (100 C).

  - id: chiller-boiling-margin
    title: The collectors do not boil at the high limit
    paragraph: CSU flat-plate sec. 5.0
    level: advised
    stage: 95 %
    applies_to: absorption-cooling
    for_each: collector-loop
    measure: hottest_collector_outlet
    below: boiling_point_at_top
    message: At the high limit the fluid leaves the banks at {{ value }}, and it boils there at {{ max }}.
    fix: Raise the pressure or the flow in the collector loop, or lower the high limit.

  - id: chiller-heat-rejection
    title: The chiller has cooling water
    paragraph: ASHRAE ch. 35 sec. 7 (Guidelines)
    level: required
    stage: 65 %
    applies_to: absorption-cooling
    for_each: absorption-chiller
    measure: chiller_rejects_heat
    is: true
    message: "{{ subject }} has no pumped circuit of cooling water."
    passed: "{{ subject }} has a pumped circuit of cooling water."
    fix: Add a cooling tower and its pump.
    note: The tower is `equipment` whose name says so.

  - id: chiller-backup
    title: The backup's water stays out of the solar tank
    paragraph: ASHRAE ch. 35 sec. 7 (Guidelines)
    level: required
    stage: 65 %
    applies_to: absorption-cooling
    for_each: absorption-chiller
    measure: chiller_backup_is_apart
    is: true
    message: Water from {{ tags }} returns to the solar tank.
    passed: A valve keeps the backup's water out of the solar tank.
    fix: Add a three-way valve that sends the water round the tank while {{ tags }} fires.

  - id: chiller-storage-location
    title: The hot tank is outside the cooled space
    paragraph: CSU flat-plate sec. 6.1
    level: advised
    stage: 65 %
    applies_to: absorption-cooling
    for_each: storage-tank
    measure: tank_is_outside_cooled_space
    is: true
    message: "{{ subject }} stands in the cooled space, where its loss adds to the load."
    passed: "{{ subject }} is outside the cooled space."
    fix: Move {{ subject }} outside the cooled space.

  - id: chiller-electric-cop
    title: The pumps and fans use little electricity
    paragraph: CSU flat-plate sec. 6.1
    level: advised
    stage: 95 %
    applies_to: absorption-cooling
    measure: chiller_electric_cop
    min: 10
    message: "{{ cooling }} of cooling takes {{ electricity }} for pumps and fans, a ratio of {{ value }}."
    fix: Choose smaller pumps and a smaller tower fan, or lower the friction.
    note: The ratio is taken at the chiller's rated capacity, with every duty pump running.

  - id: sky-temperature
    title: The summer night sky is cold enough
    paragraph: ASHRAE ch. 35 sec. 6
    level: advised
    stage: 35 %
    applies_to: night-sky
    measure: night_sky_temperature
    below: 16 C
    fix: Use another means of cooling. Under so warm a sky a panel loses little heat.
