format: 1
project: {name: Drainback through a coil in the storage tank}
system: drainback
site: {latitude: 32, longitude: -111, freezes: true, heating_degree_days: 1500 F-day, design_low: 28 F}
load: {building: quarters, count: 10, delivery_temperature: 140 F}
feasibility: {backup_fuel: electricity, calculated_area: 225 ft2, lcc_savings: 9500}
fluid: {type: water, water: distilled}
collector:
  model: Generic 4 x 10
  type: flat-plate
  manifold: internal
  manifold_size: 1 in
  width: 4 ft
  length: 10 ft
  thickness: 4 in
  aperture_area: 38 ft2
  volume: 1.2 gal
  filled_weight: 155 lb
  flow: 0.9 gpm
  pressure_drop: 0.45 psi
  rating_area: gross
  intercept: 0.75
  slope: -0.75 Btu/h-ft2-F
  incidence_modifier_b0: 0.11
  max_temperature: 400 F
  max_pressure: 150 psi
  absorber: copper
  coating: black-chrome
  glazing: {sheets: 1, material: low-iron-tempered-glass}
  insulation: polyisocyanurate
array:
  tilt: 32
  azimuth: 0
  collector_gap: 6 in
  support: {material: aluminum, hardware: stainless-steel, weight: 3 lb/ft2}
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
  B-1: {type: bank, collectors: 6, sensor: top-manifold, row: 1, elevation: 15 ft}
  P-1:
    type: pump
    flow: 5.4 gpm
    curve:
    - [0 gpm, 40 ft]
    - [5.4 gpm, 34 ft]
    - [12 gpm, 20 ft]
    power: 0.125 hp
    material: bronze
    elapsed_time_meter: true
    elevation: 2 ft
  T-1:
    type: storage-tank
    volume: 400 gal
    diameter: 3 ft
    height: 7.5 ft
    empty_weight: 700 lb
    insulation: R-30
    lining: glass
    location: indoor
    dielectric_couplings: true
    top: [tp-relief-valve, pressure-gauge, thermometer]
    bottom: [drain, thermometer, temperature-sensor]
    elevation: 2 ft
  WH-1: {type: backup-heater, elevation: 2 ft}
  MV-1: {type: mixing-valve, set_temperature: 120 F, elevation: 8 ft}
  CW: {type: cold-water-supply, elevation: 2 ft}
  C1: {type: tee, elevation: 2 ft}
  HW: {type: hot-water-load, elevation: 8 ft}
  DB-1:
    type: drainback-tank
    elevation: 7 ft
    volume: 30 gal
    height: 3 ft
    fill_level: 2.4 ft
    location: indoor
    top: [tp-relief-valve, sight-glass]
  HX-1:
    type: heat-exchanger
    style: immersed
    tank: T-1
    elevation: 3 ft
    effectiveness: 0.55
    material: copper
    walls: 2
    pressure_drop: {hot: 2 psi}
runs:
- size: 1-1/4 in
  length: 2 ft
  path: [CW, C1]
- size: 1-1/4 in
  length: 14 ft
  path: [C1, gate-valve, T-1.bottom]
- size: 3/4 in
  length: 10 ft
  path: [C1, MV-1.cold]
- size: 1-1/4 in
  length: 24 ft
  path: [T-1.top, gate-valve, WH-1, MV-1.hot]
- size: 1-1/4 in
  length: 3 ft
  path: [MV-1.out, HW]
- size: 1 in
  length: 50 ft
  path: [P-1, pressure-gauge, ball-valve, drain, flow-indicator, B-1.bottom_left]
- size: 1 in
  length: 30 ft
  path: [B-1.top_right, relief-valve, balancing-valve, ball-valve, DB-1.top]
- size: 1 in
  length: 8 ft
  path: [DB-1.bottom, gate-valve, pressure-gauge, thermometer, HX-1.hot_in]
- size: 1 in
  length: 6 ft
  path: [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, drain, strainer, pressure-gauge, P-1]
controls: {on_differential: 20 F, off_differential: 6 F, adjustable: true, displays_temperatures: true, flags_sensor_faults: true,
  auxiliary_switches: false, sensor_type: rtd, sensor_conduit: metal}
roof: {elevation: 13 ft, access: hatch}
