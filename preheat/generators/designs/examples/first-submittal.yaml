# A first submittal with many faults, to try a review on.
format: 1
project: {name: Barracks solar preheat, number: EX-001, revision: A}
system: closed-loop

site:
  latitude: 40
  longitude: -105
  freezes: true
  heating_degree_days: 6000 F-day
  design_low: -10 F
load: {building: barracks-with-dining, count: 60, delivery_temperature: 140 F}
feasibility: {backup_fuel: electricity, calculated_area: 818 ft2, lcc_savings: 41000}

fluid: {type: ethylene-glycol, concentration: 50 %, food_grade: false, inhibited: false, water: distilled}

collector:
  model: Generic 4 x 8
  type: flat-plate
  manifold: internal
  manifold_size: 1 in
  width: 4 ft
  length: 8 ft
  thickness: 4 in
  aperture_area: 31 ft2
  volume: 1 gal
  filled_weight: 125 lb
  flow: 0.714 gpm
  pressure_drop: 0.7 psi
  rating_area: gross
  intercept: 0.74
  slope: -0.80 Btu/h-ft2-F
  incidence_modifier_b0: 0.1
  max_temperature: 400 F
  max_pressure: 150 psi
  absorber: copper
  coating: black-chrome
  glazing: {sheets: 1, material: low-iron-tempered-glass}
  insulation: polyisocyanurate

array:
  tilt: 40
  azimuth: 0
  collector_gap: 6 in
  support: {material: aluminum, hardware: stainless-steel, weight: 3 lb/ft2}

coordinates: ft
roof:
  elevation: 24 ft
  outline: [[0, 0], [60, 0], [60, 90], [0, 90]]
  obstructions:
    - {name: Exhaust fan, corners: [[52, 83], [56, 87]], height: 3 ft}
  walkways:
    - {path: [[55, 78], [55, 2]], width: 3 ft}
  access: [55, 80]
equipment_room:
  outline: [[20, 73], [56, 73], [56, 89], [20, 89]]
  floor_drain: [38, 76]
  control_panel: [41, 89]

pipe:  # every run takes these unless it says otherwise
  material: copper
  type: L
  fitting_factor: 1.5
  pitch: 0.5 %
  insulation: {value: R-5, rating: 250 F, rating_near_collectors: 400 F, weatherproof: true}

defaults:  # every fitting of the type takes these unless it says otherwise
  air-vent: {operation: automatic}
  balancing-valve: {operation: manual, calibrated: true}
  pressure-gauge: {rating: 125 psi}
  relief-valve: {set_pressure: 125 psi, discharge: captured}
  tp-relief-valve: {set_pressure: 125 psi, set_temperature: 210 F, discharge: floor-drain}

components:
  B-1: {type: bank, collectors: 7, at: [10, 8, 26]}
  B-2: {type: bank, collectors: 7, at: [10, 28, 26]}
  B-3: {type: bank, collectors: 7, at: [10, 48, 26]}
  B-4: {type: bank, collectors: 7, at: [10, 68, 26], sensor: top-manifold}
  S1: {type: tee, at: [7, 8, 26]}
  S2: {type: tee, at: [7, 28, 26]}
  S3: {type: tee, at: [7, 48, 26]}
  R2: {type: tee, at: [44, 34.13, 26]}
  R3: {type: tee, at: [44, 54.13, 26]}
  R4: {type: tee, at: [44, 74.13, 26]}
  HX-1:
    type: heat-exchanger
    style: plate
    at: [46, 80, 2]
    effectiveness: 0.6
    pressure_drop: {hot: 3 psi, cold: 3.5 psi}
    material: stainless-steel
  ET-1:
    type: expansion-tank
    style: bladder
    bladder: EPDM
    acceptance_volume: 20 gal
    volume: 34 gal
    fill_pressure: 26 psi
    precharge: 19 psi
    at: [46, 85, 2]
  P-1:
    type: pump
    at: [51, 85, 2]
    flow: 20 gpm
    curve: [[0 gpm, 38 ft], [20 gpm, 32 ft], [35 gpm, 20 ft]]
    power: 0.5 hp
    material: bronze
    elapsed_time_meter: true
  P-2:
    type: pump
    at: [42, 80, 2]
    flow: 25 gpm
    curve: [[0 gpm, 20 ft], [25 gpm, 16 ft], [40 gpm, 9 ft]]
    power: 0.25 hp
    material: bronze
    elapsed_time_meter: true
  T-1:
    type: storage-tank
    at: [35, 80, 2]
    volume: 1000 gal
    diameter: 4.1 ft
    height: 10.25 ft
    empty_weight: 2400 lb
    insulation: R-16
    lining: glass
    location: indoor
    dielectric_couplings: true
    top: [tp-relief-valve, pressure-gauge, thermometer]
    bottom: [drain, thermometer, temperature-sensor]
  WH-1: {type: backup-heater, at: [28, 80, 2]}
  MV-1: {type: mixing-valve, at: [25, 80, 8], set_temperature: 120 F}
  CW: {type: cold-water-supply, at: [25, 86, 2]}
  C1: {type: tee, at: [27, 86, 2]}
  HW: {type: hot-water-load, at: [22, 80, 8]}

runs:  # each path lists what the fluid passes, in order
  # Collector loop: pump to array
  - size: 1-1/2 in
    path: [P-1, pressure-gauge, ball-valve, drain, flow-indicator, [51, 77, 2], [48, 77, 2],
           [48, 77, 26], [48, 40, 26], expansion-loop, [48, 3, 26], [7, 3, 26], S1]
  - {size: 1-1/4 in, path: [S1, S2]}
  - {size: 1-1/4 in, path: [S2, S3]}
  - {size: 1-1/4 in, path: [S3, [7, 68, 26], {size: 1 in}, ball-valve, drain, B-4.bottom_left]}
  - {size: 1 in, path: [S1, ball-valve, drain, B-1.bottom_left]}
  - {size: 1 in, path: [S2, ball-valve, drain, B-2.bottom_left]}
  - {size: 1 in, path: [S3, ball-valve, drain, B-3.bottom_left]}
  # Collector loop: array to heat exchanger
  - size: 1 in
    path: [B-1.top_right, air-vent, relief-valve, [44, 14.13, 31.14], balancing-valve, ball-valve,
           [44, 14.13, 26], {size: 2 in}, R2]
  - {size: 1 in, path: [B-2.top_right, air-vent, [44, 34.13, 31.14], balancing-valve, ball-valve, relief-valve, R2]}
  - {size: 1 in, path: [B-3.top_right, relief-valve, [44, 54.13, 31.14], balancing-valve, ball-valve, R3]}
  - {size: 1 in, path: [B-4.top_right, air-vent, relief-valve, [44, 74.13, 31.14], balancing-valve, ball-valve, R4]}
  - {size: 2 in, path: [R2, R3]}
  - {size: 2 in, path: [R3, R4]}
  - size: 1 in
    path: [R4, [44, 77, 26], [46, 77, 26], [46, 77, 2], gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
  # Collector loop: heat exchanger to pump
  - size: 1-1/2 in
    path: [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, relief-valve, ET-1,
           drain, gate-valve, drain, strainer, pressure-gauge, P-1]
  # Storage loop
  - size: 1-1/2 in
    path: [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve,
           flow-indicator, pressure-gauge, thermometer, HX-1.cold_in]
  - size: 1-1/2 in
    path: [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, [46, 80, 12.25],
           gate-valve, T-1.top]
  # Domestic water
  - {size: 2 in, path: [CW, C1]}
  - {size: 2 in, path: [C1, [35, 86, 2], gate-valve, T-1.bottom]}
  - {size: 1 in, path: [C1, [27, 86, 8], [25, 86, 8], MV-1.cold]}
  - {size: 2 in, path: [T-1.top, gate-valve, [28, 80, 12.25], WH-1, [25, 80, 2], MV-1.hot]}
  - {size: 2 in, path: [MV-1.out, HW]}

controls:
  on_differential: 30 F
  off_differential: 6 F
  adjustable: true
  displays_temperatures: true
  flags_sensor_faults: true
  auxiliary_switches: false
  sensor_type: rtd
  sensor_conduit: metal
