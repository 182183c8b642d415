# The usual piping of each standard system, with no sizes or other facts. ARRAY stands for the banks.
# `inlet` and `outlet` are the port and the fittings that each bank has, in the order of flow.

closed-loop:
  title: Closed loop
  system: closed-loop
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, balancing-valve, ball-valve]
  components:
    HX-1: {type: heat-exchanger}
    ET-1: {type: expansion-tank}
    P-1: {type: pump}
    P-2: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
  paths:
    - [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
    - [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, relief-valve, ET-1, drain, gate-valve, drain, strainer,
       pressure-gauge, P-1]
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge,
       thermometer, HX-1.cold_in]
    - [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

direct:
  title: Direct circulation
  system: direct
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, balancing-valve, ball-valve]
  components:
    P-1: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
  paths:
    - [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, gate-valve, thermometer, T-1.top]
    - [T-1.bottom, gate-valve, drain, strainer, pressure-gauge, P-1]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

drainback:
  title: Drainback
  system: drainback
  inlet: [ball-valve, bottom_left]
  outlet: [top_right, relief-valve, balancing-valve, ball-valve]
  components:
    HX-1: {type: heat-exchanger}
    P-1: {type: pump}
    P-2: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
    DBT-1: {type: drainback-tank}
  paths:
    - [P-1, pressure-gauge, ball-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
    - [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, DBT-1.top]
    - [DBT-1.bottom, gate-valve, strainer, pressure-gauge, P-1]
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge,
       thermometer, HX-1.cold_in]
    - [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

draindown:
  title: Draindown
  system: draindown
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, vacuum-breaker, relief-valve, balancing-valve, ball-valve]
  components:
    P-1: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
    D1: {type: tee}
    D2: {type: tee}
  paths:
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-1]
    - [P-1, pressure-gauge, ball-valve, drain, flow-indicator, {type: solenoid-valve, normally: closed}, D1]
    - [D1, ARRAY]
    - [D1, {type: solenoid-valve, normally: open}, drain]
    - [ARRAY, aquastat, D2]
    - [D2, {type: solenoid-valve, normally: open}, drain]
    - [D2, check-valve, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

recirculating:
  title: Recirculating
  system: recirculating
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, balancing-valve, ball-valve]
  components:
    P-1: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
  paths:
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-1]
    - [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, aquastat, aquastat, freeze-valve, check-valve,
       gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

thermosiphon:
  title: Thermosiphon
  system: thermosiphon
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, relief-valve, ball-valve]
  components:
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
  paths:
    - [T-1.bottom, gate-valve, ARRAY]
    - [ARRAY, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

integral-storage:
  title: Integral collector storage
  system: integral-storage
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, ball-valve]
  components:
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
  paths:
    - [CW, C1]
    - [C1, ARRAY]
    - [ARRAY, WH-1, MV-1.hot]
    - [C1, MV-1.cold]
    - [MV-1.out, HW]

one-tank:
  title: One tank with a coil
  system: closed-loop
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, balancing-valve, ball-valve]
  components:
    HX-1: {type: heat-exchanger, tank: T-1, style: immersed}
    ET-1: {type: expansion-tank}
    P-1: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater, tank: T-1}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
  paths:
    - [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
    - [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, relief-valve, ET-1, drain, gate-valve, drain, strainer,
       pressure-gauge, P-1]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, MV-1.hot]
    - [MV-1.out, HW]

evacuated-tube:
  title: Evacuated tubes
  system: closed-loop
  collector: {type: evacuated-tube}
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, balancing-valve, ball-valve]
  components:
    HX-1: {type: heat-exchanger}
    ET-1: {type: expansion-tank}
    P-1: {type: pump}
    P-2: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
    TV-1: {type: three-way-valve, normally: a}
    HD-1: {type: heat-dump}
    D1: {type: tee}
  paths:
    - [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, TV-1.common]
    - [TV-1.a, D1]
    - [TV-1.b, HD-1, D1]
    - [D1, gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
    - [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, relief-valve, ET-1, drain, gate-valve, drain, strainer,
       pressure-gauge, P-1]
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge,
       thermometer, HX-1.cold_in]
    - [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

space-heating:
  title: Space heating and hot water
  system: closed-loop
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, balancing-valve, ball-valve]
  components:
    HX-1: {type: heat-exchanger}
    ET-1: {type: expansion-tank}
    P-1: {type: pump}
    P-2: {type: pump}
    T-1: {type: storage-tank, vented: true}
    HX-2: {type: heat-exchanger, tank: T-1, style: immersed}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
    P-3: {type: pump}
    TV-1: {type: three-way-valve, normally: a}
    J1: {type: tee}
    SH-1: {type: space-heating-load}
    BLR-1: {type: backup-heater}
  paths:
    - [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
    - [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, relief-valve, ET-1, drain, gate-valve, drain, strainer,
       pressure-gauge, P-1]
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge,
       thermometer, HX-1.cold_in]
    - [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, pressure-gauge, thermometer, HX-2.cold_in]
    - [C1, MV-1.cold]
    - [HX-2.cold_out, thermometer, pressure-gauge, tp-relief-valve, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]
    - [T-1.top, gate-valve, J1]
    - [J1, P-3, check-valve, SH-1, BLR-1, TV-1.common]
    - [TV-1.a, gate-valve, T-1.bottom]
    - [TV-1.b, J1]

pool:
  title: Pool heating
  system: direct
  collector: {type: unglazed}
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, vacuum-breaker, relief-valve, balancing-valve, ball-valve]
  components:
    P-1: {type: pump}
    PL-1: {type: pool}
    TV-1: {type: three-way-valve, normally: a}
    J1: {type: tee}
  paths:
    - [PL-1, drain, ball-valve, strainer, pressure-gauge, P-1, pressure-gauge, ball-valve, filter, flow-indicator,
       TV-1.common]
    - [TV-1.a, ARRAY]
    - [TV-1.b, J1]
    - [ARRAY, J1]
    - [J1, PL-1]

absorption-cooling:
  title: Absorption cooling
  system: closed-loop
  inlet: [ball-valve, drain, bottom_left]
  outlet: [top_right, air-vent, relief-valve, balancing-valve, ball-valve]
  components:
    HX-1: {type: heat-exchanger}
    ET-1: {type: expansion-tank}
    P-1: {type: pump}
    P-2: {type: pump}
    T-1: {type: storage-tank, vented: true}
    HX-2: {type: heat-exchanger, tank: T-1, style: immersed}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
    P-3: {type: pump}
    TV-1: {type: three-way-valve, normally: a}
    J1: {type: tee}
    BLR-1: {type: backup-heater}
    CH-1: {type: absorption-chiller}
    CT-1: {type: equipment, name: Cooling tower}
    P-4: {type: pump}
  paths:
    - [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ARRAY]
    - [ARRAY, gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
    - [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, relief-valve, ET-1, drain, gate-valve, drain, strainer,
       pressure-gauge, P-1]
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge,
       thermometer, HX-1.cold_in]
    - [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, pressure-gauge, thermometer, HX-2.cold_in]
    - [C1, MV-1.cold]
    - [HX-2.cold_out, thermometer, pressure-gauge, tp-relief-valve, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]
    - [T-1.top, gate-valve, J1]
    - [J1, P-3, check-valve, BLR-1, CH-1.generator_in]
    - [CH-1.generator_out, TV-1.common]
    - [TV-1.a, gate-valve, T-1.bottom]
    - [TV-1.b, J1]
    - [CH-1.condenser_out, CT-1, P-4, CH-1.condenser_in]

air:
  title: Air heating with a rock bed
  system: air
  inlet: [bottom_left]
  outlet: [top_right]
  components:
    HX-1: {type: heat-exchanger}
    P-2: {type: pump}
    T-1: {type: storage-tank}
    WH-1: {type: backup-heater}
    MV-1: {type: mixing-valve}
    CW: {type: cold-water-supply}
    C1: {type: tee}
    HW: {type: hot-water-load}
    F-1: {type: fan}
    RB-1: {type: rock-bed}
    SH-1: {type: space-heating-load}
    FU-1: {type: backup-heater}
    A1: {type: tee}
    A2: {type: tee}
  paths:
    - [ARRAY, {type: damper, normally: closed}, HX-1.hot_in]
    - [HX-1.hot_out, F-1, A1]
    - [A1, damper, RB-1, A2]
    - [A1, damper, FU-1, SH-1, damper, A2]
    - [A1, {type: damper, normally: closed}, A2]
    - [A2, ARRAY]
    - [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge,
       thermometer, HX-1.cold_in]
    - [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, gate-valve, T-1.top]
    - [CW, C1]
    - [C1, gate-valve, T-1.bottom]
    - [C1, MV-1.cold]
    - [T-1.top, gate-valve, WH-1, MV-1.hot]
    - [MV-1.out, HW]

night-sky:
  title: Night-sky cooling
  system: drainback
  components:
    P-1: {type: pump}
    T-1: {type: storage-tank, vented: true}
    HD-1: {type: heat-dump}
  paths:
    - [T-1.top, gate-valve, strainer, pressure-gauge, P-1]
    - [P-1, pressure-gauge, ball-valve, HD-1, gate-valve, T-1.bottom]
