subsystem: Drainback
rules:
  - id: drain-no-traps
    title: Every bank and outdoor pipe empties by gravity
    paragraph: ASHRAE ch. 35 sec. 3 (Piping)
    level: required
    stage: 65 %
    applies_to: [drainback, draindown, pool]
    for_each: collector-loop
    measure: exposed_piping_empties
    is: true
    message: >-
      Water will stay in {{ places }}, and can freeze there, because no way from it falls all the way to the drain.
    passed: Every bank and outdoor pipe has a way down that never rises.
    fix: Reroute {{ places }} so that the piping falls all the way.
    note: Levels are compared to within 1 in, and an expansion loop is taken to lie level.

  - id: drain-pitch
    title: The piping that must empty is pitched
    paragraph: ASHRAE ch. 35 sec. 3 (Piping)
    level: required
    stage: 95 %
    applies_to: [drainback, draindown, pool]
    for_each: collector-loop
    all_of:
      - measure: draining_pitch
        above: 0 %
        fix: Pitch the pipe {{ runs }} by 0.5 % or more towards the drain.
      - measure: draining_pitch
        min: 5 mm/m
        level: advised
        fix: Pitch the pipe {{ runs }} by {{ min }} or more towards the drain.

  - id: drainback-open-path
    title: Nothing holds the fluid up in the array
    paragraph: ["ASHRAE ch. 35 sec. 4 (Drainback)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: drainback
    for_each: collector-loop
    all_of:
      - measure: drainback_path_is_open
        is: true
        message: "{{ tags }} keeps the array from draining when the pump stops, so it will freeze."
        passed: Both sides of each bank are open to the tank.
        fix: Remove {{ tags }}. A drainback loop has no check valve and no valve that closes without power.
      - measure: sealed_loop_keeps_its_air
        is: true
        message: "{{ tags }} is an automatic vent, and will let out the air that the loop needs to drain."
        passed: No automatic vent lets the loop's air out.
        fix: Remove {{ tags }}, or make it manual.

  - id: drainback-tank-level
    title: The fluid comes to rest indoors, below the array
    paragraph: ["ASHRAE ch. 35 sec. 4 (Drainback)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: drainback
    for_each: collector-loop
    all_of:
      - measure: clearance_above_resting_level
        above: 0 ft
        message: >-
          The fluid in {{ tank }} rests at {{ level }}, which is not below the lowest bank or outdoor pipe. The
          clearance is {{ value }}, and must be {{ limit }}.
        passed: The fluid in {{ tank }} rests {{ value }} below the lowest bank or outdoor pipe.
        fix: Lower {{ tank }}, or its fill level, until the fluid rests below all outdoor piping.
      - measure: drainback_tank_location
        one_of: indoor
        message: The fluid must drain to an {{ limit }} tank, and this is an {{ value }} one.
        passed: The tank is indoors.
        fix: Move the tank indoors.

  - id: drainback-tank-volume
    title: The drainback tank holds all that drains back
    paragraph: ["ASHRAE ch. 35 sec. 10 (Heat Transfer Fluid)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: drainback
    for_each: collector-loop
    all_of:
      - measure: drainback_tank_volume
        min: drained_volume
        message: "{{ tank }} holds {{ value }}, and {{ min }} drains back from the collectors and the pipes above it."
        fix: Choose a tank of {{ enough }} or more.
      - measure: drainback_tank_has_sight_glass
        is: true
        level: advised
        message: "{{ tank }} has no sight glass."
        passed: It has a sight glass.
        fix: Add a sight glass to {{ tank }}, marked with the level at rest.

  - id: drainback-air-path
    title: Air can rise from the tank to the array
    paragraph: ["ASHRAE ch. 35 sec. 10 (Heat Transfer Fluid)", Engineering judgement]
    level: required
    stage: 65 %
    applies_to: drainback
    for_each: collector-loop
    all_of:
      - measure: drainback_has_air_path
        is: true
        message: The return does not open into the air space of {{ tank }}, so the array cannot drain.
        passed: The return opens into the air space of {{ tank }}.
        fix: Bring the return in at the top of {{ tank }}, or join it to the top with a vent pipe.
      - measure: air_space_cannot_flood
        is: true
        message: Mains water from {{ tags }} will fill the tank's air space, so the array cannot drain.
        passed: No open pipe feeds it from the mains.
        fix: Remove the pipe from {{ tags }}, or give it a valve that is kept closed.

  - id: drainback-charge
    title: The drainback tank holds enough fluid to fill the array
    paragraph: Engineering judgement
    level: required
    stage: 95 %
    applies_to: drainback
    for_each: collector-loop
    measure: drainback_charge
    min: volume_of_banks
    message: >-
      At its fill level {{ tank }} holds {{ value }}, and the collectors alone take {{ min }}. The pump will empty it
      before the array is full.
    passed: At its fill level {{ tank }} holds {{ value }}, and the collectors take {{ min }}.
    fix: Raise the fill level of {{ tank }}, or choose a larger tank.
    note: The tank is taken to be upright. The pipes take more fluid, which is not counted.

  - id: drainback-pump-lift
    title: The pump can fill the array
    paragraph: ASHRAE ch. 35 sec. 3 (Pumps)
    level: required
    stage: 65 %
    applies_to: drainback
    for_each: loop-pump
    all_of:
      - measure: drainback_shutoff_head
        above: drainback_lift
        message: "{{ subject }} gives at most {{ value }}, and the lift to the top of the loop takes {{ min }}."
        fix: &lift Choose a pump that gives {{ enough }} or more at the design flow.
      - measure: drainback_pump_head
        min: drainback_friction
        message: "{{ subject }} gives {{ value }} at {{ flow }}, and friction alone takes {{ min }}."
        fix: *lift
      - measure: drainback_pump_head
        min: drainback_filling_head
        level: advised
        message: >-
          {{ subject }} gives {{ value }} at {{ flow }}. Filling takes {{ min }}: {{ lift }} of lift and {{ friction
          }} of friction.
        fix: Choose a pump that gives {{ enough }} or more at {{ flow }}.
    note: A pump that clears the lift only at a lower flow warns, since it relies on the return to siphon.

  - id: drainback-pump-flooded
    title: The pump stays below the water
    paragraph: ASHRAE ch. 35 sec. 10 (Heat Transfer Fluid)
    level: advised
    stage: 65 %
    applies_to: drainback
    for_each: loop-pump
    measure: drainback_pump_is_flooded
    is: true
    message: "{{ subject }} stands above the running level in {{ tank }}, and will lose its prime."
    passed: "{{ subject }} keeps its prime."
    fix: Set {{ subject }} below {{ tank }}, or use a self-priming pump.

  - id: drainback-tank-relief
    title: The drainback tank is relieved or vented
    paragraph: ASHRAE ch. 35 sec. 4 (Drainback)
    level: required
    stage: 65 %
    applies_to: drainback
    for_each: collector-loop
    measure: drainback_tank_is_relieved
    is: true
    message: "{{ tank }} is not vented and has no temperature and pressure relief valve."
    passed: "{{ tank }} is vented or relieved."
    fix: Add a temperature and pressure relief valve to the top of {{ tank }}, or vent it to the air.
