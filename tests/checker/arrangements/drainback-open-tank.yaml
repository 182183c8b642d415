format: 1
project: {name: 'Drainback into a vented storage tank, with a coil for the hot water'}
system: drainback
site: {latitude: 40, longitude: -105, freezes: true, heating_degree_days: 6000 F-day, design_low: -10 F}
load: {building: barracks-with-dining, count: 60, delivery_temperature: 140 F}
feasibility: {backup_fuel: electricity, calculated_area: 818 ft2, lcc_savings: 41000}
fluid: {type: water, water: distilled}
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
  row_spacing: 20 ft
  support: {material: aluminum, hardware: stainless-steel, weight: 3 lb/ft2}
roof: {elevation: 24 ft, access: hatch}
pipe:
  material: copper
  type: L
  solder: Sn95
  fitting_factor: 1.5
  pitch: 0.5 %
  insulation: {value: R-5, rating: 250 F, rating_near_collectors: 400 F, weatherproof: true}
defaults:
  air-vent: {operation: manual}
  balancing-valve: {operation: manual, calibrated: true}
  check-valve: {style: spring}
  pressure-gauge: {rating: 125 psi}
  relief-valve: {set_pressure: 125 psi, discharge: captured}
  tp-relief-valve: {set_pressure: 125 psi, set_temperature: 210 F, discharge: floor-drain}
components:
  B-1: {type: bank, collectors: 7, row: 1, elevation: 26 ft}
  B-2: {type: bank, collectors: 7, row: 2, elevation: 26 ft}
  B-3: {type: bank, collectors: 7, row: 3, elevation: 26 ft}
  B-4: {type: bank, collectors: 7, row: 4, elevation: 26 ft, sensor: top-manifold}
  S1: {type: tee, elevation: 26 ft}
  S2: {type: tee, elevation: 26 ft}
  S3: {type: tee, elevation: 26 ft}
  R2: {type: tee, elevation: 26 ft}
  R3: {type: tee, elevation: 26 ft}
  R4: {type: tee, elevation: 26 ft}
  P-1:
    type: pump
    elevation: 2 ft
    flow: 20 gpm
    curve:
    - [0 gpm, 65 ft]
    - [20 gpm, 55 ft]
    - [35 gpm, 40 ft]
    power: 0.5 hp
    material: bronze
    elapsed_time_meter: true
  T-1:
    type: storage-tank
    elevation: 2 ft
    volume: 1500 gal
    diameter: 5 ft
    height: 10.25 ft
    empty_weight: 2400 lb
    insulation: R-30
    lining: epoxy
    location: indoor
    dielectric_couplings: true
    top: [thermometer]
    bottom: [drain, thermometer, temperature-sensor, sight-glass]
    vented: true
  WH-1: {type: backup-heater, elevation: 2 ft}
  MV-1: {type: mixing-valve, elevation: 8 ft, set_temperature: 120 F}
  CW: {type: cold-water-supply, elevation: 2 ft}
  C1: {type: tee, elevation: 2 ft}
  HW: {type: hot-water-load, elevation: 8 ft}
  HX-1: {type: heat-exchanger, style: immersed, tank: T-1, elevation: 9 ft, effectiveness: 0.6, material: copper,
    walls: 1}
runs:
- size: 2 in
  length: 20 ft
  path: [S1, S2]
- size: 2 in
  length: 20 ft
  path: [S2, S3]
- size: 2 in
  path:
  - S3
  - {length: 20 ft}
  - {size: 1 in}
  - ball-valve
  - drain
  - {length: 3 ft}
  - B-4.bottom_left
- size: 1 in
  length: 3 ft
  path: [S1, ball-valve, drain, B-1.bottom_left]
- size: 1 in
  length: 3 ft
  path: [S2, ball-valve, drain, B-2.bottom_left]
- size: 1 in
  length: 3 ft
  path: [S3, ball-valve, drain, B-3.bottom_left]
- size: 1 in
  path:
  - B-1.top_right
  - relief-valve
  - {length: 3 ft}
  - balancing-valve
  - ball-valve
  - {length: 5.14 ft}
  - {elevation: 26 ft}
  - {size: 2 in}
  - {length: 20 ft}
  - R2
- size: 1 in
  length: 8.14 ft
  path: [B-2.top_right, relief-valve, balancing-valve, ball-valve, R2]
- size: 1 in
  length: 8.14 ft
  path: [B-3.top_right, relief-valve, balancing-valve, ball-valve, R3]
- size: 1 in
  length: 8.14 ft
  path: [B-4.top_right, relief-valve, balancing-valve, ball-valve, R4]
- size: 2 in
  length: 20 ft
  path: [R2, R3]
- size: 2 in
  length: 20 ft
  path: [R3, R4]
- size: 2 in
  length: 2 ft
  path: [CW, C1]
- size: 1 in
  length: 14 ft
  path: [C1, MV-1.cold]
- size: 2 in
  length: 3 ft
  path: [MV-1.out, HW]
- size: 1-1/2 in
  length: 8 ft
  path: [T-1.bottom, gate-valve, strainer, pressure-gauge, P-1]
- size: 1-1/2 in
  path:
  - P-1
  - pressure-gauge
  - ball-valve
  - drain
  - flow-indicator
  - thermometer
  - {length: 11 ft}
  - {elevation: 2 ft}
  - {length: 24 ft}
  - {elevation: 25 ft}
  - {length: 60 ft}
  - S1
- size: 1-1/2 in
  length: 40 ft
  path: [R4, thermometer, gate-valve, T-1.top]
- size: 2 in
  length: 14 ft
  path: [C1, gate-valve, thermometer, pressure-gauge, HX-1.cold_in]
- size: 2 in
  length: 26 ft
  path: [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, WH-1, MV-1.hot]
controls: {on_differential: 20 F, off_differential: 6 F, adjustable: true, displays_temperatures: true, flags_sensor_faults: true,
  auxiliary_switches: false, sensor_type: rtd, sensor_conduit: metal}
