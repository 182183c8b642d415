format: 1
project: {name: A chiller that lies in line in two circuits}
system: closed-loop
site: {latitude: 32, longitude: -111, freezes: true, heating_degree_days: 1500 F-day, design_low: 28 F}
feasibility: {backup_fuel: electricity, calculated_area: 225 ft2, lcc_savings: 9500}
fluid: {type: propylene-glycol, concentration: 30 %, food_grade: true, inhibited: false, water: distilled}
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
  tilt: 20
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
  HX-1:
    type: heat-exchanger
    style: plate
    effectiveness: 0.6
    pressure_drop: {hot: 2 psi, cold: 2.5 psi}
    material: stainless-steel
    elevation: 2 ft
  ET-1: {type: expansion-tank, style: bladder, bladder: EPDM, acceptance_volume: 17 gal, volume: 22 gal, fill_pressure: 20
      psi, precharge: 13 psi, elevation: 2 ft}
  P-1:
    type: pump
    flow: 5.4 gpm
    curve:
    - [0 gpm, 22 ft]
    - [5.4 gpm, 18 ft]
    - [12 gpm, 9 ft]
    power: 0.125 hp
    material: bronze
    elapsed_time_meter: true
    elevation: 2 ft
  P-2:
    type: pump
    flow: 7 gpm
    curve:
    - [0 gpm, 14 ft]
    - [7 gpm, 11 ft]
    - [14 gpm, 5 ft]
    power: 0.08 hp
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
    high_limit: 195 F
  P-3: {type: pump, elevation: 2 ft, flow: 5 gpm, head: 15 ft, power: 0.1 hp, material: bronze}
  ET-2: {type: expansion-tank, style: diaphragm, acceptance_volume: 25 gal, volume: 50 gal, fill_pressure: 15 psi,
    precharge: 12 psi, elevation: 2 ft}
  CH-1: {type: absorption-chiller, capacity: 10 kW, elevation: 2 ft}
  CT-1: {type: equipment, name: cooling tower, elevation: 14 ft}
  P-5: {type: pump, elevation: 2 ft, flow: 5 gpm, head: 15 ft, power: 0.1 hp, material: bronze}
runs:
- size: 1 in
  length: 50 ft
  path: [P-1, pressure-gauge, ball-valve, check-valve, drain, flow-indicator, ball-valve, drain, B-1.bottom_left]
- size: 1 in
  length: 40 ft
  path: [B-1.top_right, air-vent, relief-valve, balancing-valve, ball-valve, gate-valve, pressure-gauge, thermometer,
    HX-1.hot_in]
- size: 1 in
  length: 10 ft
  path: [HX-1.hot_out, thermometer, pressure-gauge, gate-valve, relief-valve, ET-1, drain, gate-valve, drain, strainer,
    pressure-gauge, P-1]
- size: 1 in
  length: 8 ft
  path: [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge,
    thermometer, HX-1.cold_in]
- size: 1 in
  length: 18 ft
  path: [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, gate-valve, T-1.top]
- size: 1 in
  length: 30 ft
  path: [T-1.top, ball-valve, ET-2, P-3, check-valve, ball-valve, CH-1, ball-valve, T-1.bottom]
- size: 1-1/2 in
  length: 60 ft
  path: [CH-1, CT-1, ball-valve, P-5, ball-valve, CH-1]
controls: {on_differential: 20 F, off_differential: 6 F, adjustable: true, displays_temperatures: true, flags_sensor_faults: true,
  auxiliary_switches: false, sensor_type: rtd, sensor_conduit: metal}
roof: {elevation: 13 ft, access: hatch}
