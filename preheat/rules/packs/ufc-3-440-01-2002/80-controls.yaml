subsystem: Controls
rules:
  - id: control-differentials
    title: The pumps start and stop at suitable temperature differences
    paragraph: 3.4.4.1.1
    checklist: E-2.e(1)
    level: advised
    stage: 95 %
    all_of:
      - measure: controls_on_differential
        min: [15 F, 8 C]
        max: [25 F, 14 C]
        fix: Start the pumps at a difference of {{ limit }}.
      - measure: air_on_differential
        min: 14 C
        max: 25 C
        fix: Start the fan at a difference of {{ limit }}.
      - measure: controls_off_differential
        min: [5 F, 3 C]
        max: [8 F, 4 C]
        fix: Stop the pumps at a difference of {{ limit }}.

  - id: controller-features
    title: The controller can be set, read and trusted
    paragraph: [4-5.1, 3.4.4.1.4]
    level: advised
    stage: 95 %
    all_of:
      - measure: controls_adjustable
        is: true
        message: The controller's set points are fixed.
        passed: The set points are adjustable.
        fix: Specify adjustable on and off set points.
      - measure: controls_displays_temperatures
        is: true
        message: The controller shows no temperatures.
        passed: Temperatures are shown.
        fix: Specify a display of the collector and tank temperatures.
      - measure: controls_flags_sensor_faults
        is: true
        message: The controller does not flag sensor faults.
        passed: Sensor faults are flagged.
        fix: Specify a controller that flags open and short circuits.
      - measure: controls_auxiliary_switches
        is: false
        message: Auxiliary temperature switches can trip the pumps.
        passed: There are no auxiliary pump switches.
        fix: Remove the auxiliary high and low temperature switches.

  - id: collector-sensor
    title: The collector sensor is in a top manifold, or factory-fitted to the absorber
    paragraph: 4-5.2.1
    checklist: [E-2.a(17), E-2.f(4)]
    level: required
    stage: 95 %
    for_each: collector-sensor
    measure: collector_sensor_place
    one_of: [top-manifold, absorber-factory]
    fix: Put the sensor in a well in the top manifold between two collectors, on the bank nearest the roof penetration.
    note: Each collector loop needs a sensor of its own, and every sensor that a bank states is judged.

  - id: sensor-conduit
    title: Sensor wiring runs in metal conduit
    paragraph: 4-5.2.3
    checklist: E-2.a(19)
    level: required
    stage: 95 %
    fix: Run the sensor wiring in metal conduit, apart from power wiring.
    all_of:
      - measure: controls_sensor_conduit
        none_of: none
        message: The sensor wiring has no conduit; its conduit must be {{ limit }}.
        passed: The sensor wiring runs in {{ value }} conduit.
      - measure: controls_sensor_conduit
        one_of: metal
        level: advised

  - id: elapsed-time-meters
    title: Each pump has an elapsed time meter
    paragraph: 4-5.3.4
    checklist: E-2.a(23)
    level: required
    stage: 95 %
    for_each: pump
    measure: pump_elapsed_time_meter
    is: true
    message: "{{ subject }} has no elapsed time meter."
    passed: "{{ subject }} has an elapsed time meter."
    fix: Fit an elapsed time meter to {{ subject }}.
