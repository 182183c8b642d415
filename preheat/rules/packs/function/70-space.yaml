subsystem: Space
rules:
  - id: bank-above-roof
    title: Each bank stands on the roof, neither in it nor high over it
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    for_each: placed-bank
    all_of:
      - measure: bank_is_above_roof
        is: true
        message: "{{ subject }} reaches {{ depth }} below the roof."
        passed: "{{ subject }} is above the roof."
        fix: >-
          Correct the level of {{ subject }} or of the roof. Both are measured from the equipment room floor,
          and the shading and the fill pressure rest on them.
      - measure: bank_height_above_roof
        max: [12 ft, 3.66 m]
        level: advised
        message: "{{ subject }} is {{ value }} above the roof."
        fix: Check the levels of {{ subject }} and of the roof, or show the structure that carries it so high.
    note: The least height counts, at the bank's corners and wherever a ridge or a step passes under it.

  - id: flush-mounting
    title: A flush bank lies parallel to its roof face, and close to it
    paragraph: UFC 3.4.1.6.2
    level: required
    stage: 65 %
    for_each: placed-bank
    all_of:
      - measure: flush_angle
        max: 2 deg
        message: "{{ subject }} lies at {{ value }} to the roof face under it."
        fix: Give {{ subject }} the slope and direction of its face, or mount the array on racks.
      - measure: flush_standoff
        max: [12 in, 305 mm]
        message: "{{ subject }} stands up to {{ value }} off its roof face."
        fix: Lower {{ subject }} to within {{ max }} of the face, or mount the array on racks.
    note: The UFC describes flush mounting and gives no figures. The 2 degrees and the 1 ft are ours.

  - id: bank-place
    title: Each bank is on the plot, and blocks no way up or room
    paragraph: [UFC 3-5.1.1, Engineering judgement]
    level: required
    stage: 65 %
    for_each: placed-bank
    all_of:
      - measure: bank_blocks_nothing
        is: true
        message: "{{ subject }} stands in the way of {{ others }}."
        passed: "{{ subject }} blocks neither the roof access nor the equipment room."
        fix: Move {{ subject }} clear of {{ others }}.
      - measure: bank_is_on_plot
        is: true
        message: "{{ subject }} reaches past the edge of the plot."
        passed: "{{ subject }} lies on the plot."
        fix: Move {{ subject }} inside the plot.
    note: The roof access is taken as the smallest hatch, 30 in across.

  - id: roof-place
    title: The roof's level agrees with the equipment room and the banks, and what stands on the roof lies on it
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    all_of:
      - measure: roof_is_over_room
        is: true
        message: The equipment room is within the roof's outline, and its floor is in the air above the roof.
        passed: The equipment room is under the roof, or stands on it.
        fix: Correct the roof's level. It is measured upward from the equipment room floor.
      - measure: roof_is_under_banks
        is: true
        message: "These banks are lower than the roof: {{ others }}."
        passed: The banks are above the roof.
        fix: Correct the level of {{ others }} or of the roof. Both are measured from the equipment room floor.
      - measure: roof_height
        min: [-3 ft, -0.9 m]
        level: advised
        message: The roof's level is {{ value }}, from the equipment room floor.
        fix: Confirm that the roof is lower than the equipment room, or correct its level.
      - measure: roof_holds_its_parts
        is: true
        level: advised
        message: "These lie off the roof: {{ others }}."
        passed: The roof's access and obstructions lie on it.
        fix: Check the place of {{ others }}. What stands beside the building belongs with the site.

  - id: walkway-place
    title: Each walkway is on the roof, clear of banks and obstructions, and back from the edge
    paragraph: [UFC 3-5.1.1, UFC 4-6.1, Engineering judgement]
    level: required
    stage: 65 %
    for_each: walkway
    all_of:
      - measure: walkway_is_on_roof
        is: true
        message: The walkway leaves the roof.
        passed: The walkway lies on the roof.
        fix: Keep the whole width of the walkway inside the roof's outline.
      - measure: walkway_is_clear
        is: true
        message: The walkway runs through {{ others }}.
        passed: The walkway meets no bank or obstruction.
        fix: Take the walkway round {{ others }}.
      - measure: walkway_edge_clearance
        min: [1 ft, 300 mm]
        level: advised
        message: The walkway comes within {{ value }} of the roof's edge.
        fix: Set the walkway at least {{ min }} back from the edge, or guard the edge.
    note: >-
      Within 6 ft of the roof access a walkway may come to the edge, to meet a ladder. A parapet of 42 in
      guards the edge. The 1 ft is only room for a guardrail: whether one is needed is for `fall-protection`.

  - id: equipment-place
    title: Each piece of equipment has a place of its own, in the room and clear of its door
    paragraph: [UFC 3.5.1.2.2, Engineering judgement]
    level: required
    stage: 65 %
    for_each: placed-equipment
    all_of:
      - measure: equipment_is_clear
        is: true
        message: "{{ subject }} takes the same place as {{ others }}."
        passed: "{{ subject }} has a place of its own."
        fix: Move {{ subject }} clear of {{ others }}.
      - measure: equipment_is_housed
        is: true
        level: advised
        message: "{{ subject }} lies outside the equipment room: beside it, over its roof or under its floor."
        passed: "{{ subject }} is in the equipment room."
        fix: Move {{ subject }} into the room, or show where else it is housed.
      - measure: door_clearance
        min: [2 ft, 600 mm]
        level: advised
        message: "{{ subject }} is {{ value }} from the door."
        fix: Leave at least {{ min }} clear inside the door.
    note: >-
      A tank is a cylinder of its stated size. Equipment of no stated size is taken as 8 in across, so that
      only a certain clash fails.

  - id: floor-drain-place
    title: The floor drain is in the equipment room
    paragraph: [UFC 3.5.1.2.2, Engineering judgement]
    level: advised
    stage: 65 %
    measure: floor_drain_is_in_room
    is: true
    message: The floor drain lies outside the equipment room.
    fix: Put the floor drain in the room, near the storage tank.

  - id: pipe-place
    title: No pipe passes through a bank, a tank, an obstruction or a building
    paragraph: Engineering judgement
    level: required
    stage: 65 %
    all_of:
      - measure: pipes_are_clear
        is: true
        message: As it is laid out, {{ others }}.
        passed: No pipe passes through a bank, a tank or an obstruction.
        fix: Take the pipe round, over or under what is in its way.
      - measure: pipes_go_round_buildings
        is: true
        message: As it is laid out, {{ others }}.
        passed: The collector piping goes round the buildings.
        fix: Take the mains round the building, and in by the wall nearest the equipment room.
      - measure: pipes_keep_to_roof
        is: true
        level: advised
        message: As it is laid out, {{ others }}.
        passed: The pipes at roof level keep to the roof.
        fix: Keep the pipe over the roof, or show what carries it.
    note: >-
      Only pipe whose course is given by coordinates is judged. Mains may enter the building that holds the
      equipment room, for 15 ft more than the shortest way to that room.
