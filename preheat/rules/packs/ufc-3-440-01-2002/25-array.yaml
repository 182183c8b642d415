subsystem: Array
rules:
  - id: array-tilt
    title: The tilt is close to the latitude
    paragraph: D-3.a(3)(b)
    checklist: [D-1.b(5), D-3.a(3)(b), E-2.c(3), E-2.f(3)(a)]
    level: required
    stage: 35 %
    measure: tilt_from_latitude
    min: -10 deg
    max: 10 deg
    message: >-
      The tilt of {{ tilt }} differs from the latitude of {{ latitude }} by {{ value }}, where {{ max }} is allowed.
    fix: Tilt the collectors between {{ least_tilt }} and {{ most_tilt }}.
    note: The latitude counts north or south. Where banks differ, the worst is judged.

  - id: array-azimuth
    title: The array faces the equator
    paragraph: D-3.a(3)(a)
    checklist: [D-2.c(5)(a), D-3.a(3)(a), E-2.b(3)]
    level: required
    stage: 35 %
    measure: array_azimuth
    min: -20 deg
    max: 20 deg
    message: >-
      The array faces {{ value }} from the equator's direction (west positive), where {{ max }} is allowed.
    fix: Turn the banks to within {{ max }} of true south, or of true north in the southern hemisphere.
    note: >-
      The azimuth is from true south, or from true north in the southern hemisphere, west positive. Where banks
      differ, the worst is judged.

  - id: bank-size
    title: Each bank has a suitable number of collectors
    paragraph: 3-4.1.5
    checklist: [D-2.c(3), D-3.a(3)(e)]
    level: required
    stage: 35 %
    for_each: bank
    all_of:
      - measure: bank_collectors
        min: 4
        max: 7
        fix: Regroup the collectors into equal banks of {{ limit }}.
      - measure: bank_collectors
        max: collector_max_per_bank
        stage: 65 %
        message: "{{ subject }} has {{ value }} collectors, and their maker allows {{ max }} in a bank."
        fix: Regroup the collectors into equal banks of {{ max }} or fewer.
    note: D-3.a(3)(e) prints 4 < B < 7. Both ends are allowed, as in 3-4.1.5 and the UFC's own example.

  - id: bank-equal
    title: All banks have the same number of collectors
    paragraph: 3-4.1.5
    checklist: [D-2.c(3), D-2.c(5)(b)]
    level: required
    stage: 35 %
    all_of:
      - measure: bank_sizes_in_a_system
        max: 1
        message: Banks have {{ sizes }} collectors. They should all be alike.
        passed: The banks of each system are alike.
        fix: Give every bank the same number of collectors, so change {{ odd_banks }} or else the others.
      - measure: bank_sizes
        max: 1
        level: advised
        message: Banks have {{ sizes }} collectors. They should all be alike.
        passed: Every bank has {{ sizes }} collectors.
        fix: Give every bank the same number of collectors, so change {{ odd_banks }} or else the others.
    note: Banks of one system that differ fail. Separate systems share no flow, so a difference there warns.

  - id: row-spacing
    title: No row shades the row behind it
    paragraph: 3-4.1.6
    checklist: [D-2.c(4), D-2.c(5)(c), E-2.b(2)]
    level: required
    stage: 65 %
    for_each: row
    measure: row_spacing
    min: unshaded_spacing
    message: >-
      The rows of {{ front }} and {{ rear }} are {{ value }} apart, front edge to front edge, and the rear one is
      {{ step }}.
    fix: Space the rows {{ least_spacing }} apart, which is {{ shortfall }} more, or raise the rear row.
    note: >-
      The spacing is computed for the real tilt, azimuth and step, from 10:00 to 14:00 solar time at the
      winter solstice, rather than read from Figure 3-5. A bank to one side counts only if its shadow reaches
      the other. Without coordinates, rows run from the front in the order of their numbers. Beyond latitude
      63.4 the sun is below the horizon at 10:00, and a person must judge.

  - id: array-shading
    title: No obstruction shades a bank
    paragraph: D-2.b(1)
    checklist: [D-2.b(1)(a), D-2.b(1)(b)]
    level: required
    stage: 65 %
    for_each: bank
    measure: bank_is_unshaded
    is: true
    message: At the winter solstice {{ subject }} is shaded by {{ shade }}.
    passed: "{{ subject }} is unshaded from 10:00 to 14:00 at the winter solstice. Obstructions: {{ considered }}."
    fix: Move {{ subject }} out of the shadow, or {{ remedy }}.
    note: >-
      The hours are those of 3-4.1.6, in solar time, and any shade on the tilted glass counts. A roof must list
      its obstructions, if only as `none`. Trees and buildings count where `site.obstructions` lists them.
      Parapets, higher parts of the roof and banks that face another way count too.

  - id: array-fit
    title: Banks lie on the roof, clear of obstructions and of each other
    paragraph: D-2.c(5)(e)
    checklist: [D-2.b(1)(a), D-2.c(5)(e), E-2.b(4)]
    level: required
    stage: 65 %
    for_each: bank
    all_of:
      - measure: bank_is_on_roof
        is: true
        message: "{{ subject }} reaches past the edge of the roof."
        passed: "{{ subject }} lies on the roof."
        fix: Move {{ subject }} inside the roof's outline.
      - measure: bank_is_clear
        is: true
        message: In plan, {{ subject }} overlaps {{ overlaps }}.
        passed: "{{ subject }} overlaps no obstruction or bank."
        fix: Move {{ subject }} clear of {{ overlaps }}.
    note: Judged in plan. Shapes that only touch pass.

  - id: array-access
    title: There is room to work around each bank
    paragraph: 3.4.1.6.3
    checklist: [D-2.b(1)(a), E-2.b(9)]
    level: advised
    stage: 65 %
    for_each: bank
    all_of:
      - measure: edge_clearance
        min: [4 ft, 1219 mm]
        message: "{{ subject }} is {{ value }} from the roof's edge."
        fix: Keep {{ subject }} {{ min }} inside the edge.
      - measure: obstruction_clearance
        min: [4 ft, 1219 mm]
        message: "{{ subject }} is {{ value }} from {{ nearest }}."
        fix: Leave {{ min }} between {{ subject }} and {{ nearest }}.
      - measure: bank_clearance
        min: [3 ft, 914 mm]
        message: "{{ subject }} is {{ value }} from {{ nearest }}."
        fix: Leave {{ min }} between {{ subject }} and {{ nearest }}.
    note: Distances are in plan, between footprints.

  - id: roof-access
    title: The roof has a way up
    paragraph: [3-5.1.1, D-2.b(1)]
    checklist: [D-2.b(1)(a), D-2.b(1)(c)]
    level: required
    stage: 35 %
    measure: roof_has_access
    is: true
    message: The roof has no access.
    fix: Provide a stair, fixed ladder or hatch for people and equipment.

  - id: support-material
    title: The support is aluminum, with stainless hardware
    paragraph: 3-4.1.7
    checklist: [D-2.b(2)(b), E-2.f(3)(c)]
    level: required
    stage: 35 %
    all_of:
      - measure: support_material
        one_of: aluminum
        fix: Make the support structure of aluminum.
      - measure: support_hardware
        stage: 95 %
        one_of: stainless-steel
        fix: Specify stainless steel hardware.

  - id: support-weight
    title: The support is light
    paragraph: 3-4.1.7
    level: advised
    stage: 95 %
    measure: support_weight
    max: [5 lb/ft2, 239 Pa]
    fix: Lighten the rack to {{ max }} of collector, unless high design loads or stepped rows explain it.
