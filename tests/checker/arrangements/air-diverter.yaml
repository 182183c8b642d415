format: 1
project: {name: An air system with two fans and a diverter}
system: air
site:
  latitude: 32
  longitude: -111
  freezes: true
  heating_degree_days: 1500 F-day
  design_low: 28 F
  climate:
    heating_degree_days: [400 F-day, 300 F-day, 200 F-day, 50 F-day, 0 F-day, 0 F-day, 0 F-day, 0 F-day, 0 F-day,
      30 F-day, 170 F-day, 350 F-day]
feasibility: {backup_fuel: electricity, calculated_area: 225 ft2, lcc_savings: 9500}
collector:
  model: Generic 4 x 10
  type: flat-plate
  manifold: internal
  width: 4 ft
  length: 10 ft
  thickness: 4 in
  aperture_area: 38 ft2
  filled_weight: 155 lb
  flow: 2 cfm/ft2
  rating_area: gross
  intercept: 0.49
  slope: -2.84 W/m2K
  incidence_modifier_b0: 0.11
  max_temperature: 400 F
  absorber: steel
  coating: black-paint
  glazing: {sheets: 1, material: low-iron-tempered-glass}
  insulation: polyisocyanurate
array:
  tilt: 47
  azimuth: 0
  collector_gap: 6 in
  support: {material: aluminum, hardware: stainless-steel, weight: 3 lb/ft2}
components:
  B-1: {type: bank, collectors: 6, sensor: top-manifold, row: 1, elevation: 15 ft}
  F-1: {type: fan, elevation: 3 ft}
  RB: {type: rock-bed, volume: 140 ft3, elevation: 0 ft}
  WH-1: {type: backup-heater, elevation: 2 ft}
  MV-1: {type: mixing-valve, elevation: 8 ft, set_temperature: 120 F}
  CW: {type: cold-water-supply, elevation: 2 ft}
  C1: {type: tee, elevation: 2 ft}
  HW: {type: hot-water-load, elevation: 8 ft}
  ROOMS: {type: space-heating-load, capacity: 30 MBH, elevation: 4 ft}
  FUR: {type: backup-heater, elevation: 2 ft}
  F-2: {type: fan, elevation: 2 ft}
  D-1: {type: three-way-valve, normally: a, elevation: 4 ft}
  J1: {type: tee, elevation: 4 ft}
  J2: {type: tee, elevation: 1 ft}
  J3: {type: tee, elevation: 1 ft}
  HX-1: {type: heat-exchanger, style: finned-coil, elevation: 6 ft, material: copper}
  P-2: {type: pump, elevation: 2 ft, flow: 5 gpm, head: 15 ft, power: 0.1 hp, material: bronze}
  T-1:
    type: storage-tank
    elevation: 2 ft
    volume: 80 gal
    height: 5 ft
    insulation: R-30
    lining: glass
    location: indoor
    dielectric_couplings: true
    top: [tp-relief-valve, pressure-gauge, thermometer]
    bottom: [drain, thermometer, temperature-sensor]
runs:
- size: 1-1/4 in
  length: 2 ft
  path: [CW, C1]
- size: 3/4 in
  length: 10 ft
  path: [C1, MV-1.cold]
- size: 1-1/4 in
  length: 3 ft
  path: [MV-1.out, HW]
- length: 30 ft
  path:
  - B-1.top_right
  - {type: damper, name: backdraft damper, normally: closed}
  - HX-1.hot_in
- length: 4 ft
  path: [HX-1.hot_out, F-1, D-1.common]
- length: 4 ft
  path: [D-1.a, J1]
- length: 10 ft
  path: [D-1.b, J3]
- length: 4 ft
  path: [J1, RB, J2]
- length: 40 ft
  path:
  - J1
  - {type: damper, normally: closed}
  - F-2
  - FUR
  - ROOMS
  - J2
- length: 3 ft
  path: [J2, J3]
- length: 30 ft
  path: [J3, B-1.bottom_left]
- size: 3/4 in
  material: copper
  length: 8 ft
  path: [T-1.bottom, gate-valve, strainer, pressure-gauge, P-2, pressure-gauge, ball-valve, flow-indicator, pressure-gauge, thermometer,
    HX-1.cold_in]
- size: 3/4 in
  material: copper
  length: 8 ft
  path: [HX-1.cold_out, thermometer, pressure-gauge, relief-valve, gate-valve, T-1.top]
- size: 1-1/4 in
  length: 14 ft
  path: [C1, gate-valve, T-1.bottom]
- size: 1-1/4 in
  length: 24 ft
  path: [T-1.top, gate-valve, WH-1, MV-1.hot]
controls: {on_differential: 35 F, off_differential: 10 F, adjustable: true, displays_temperatures: true, flags_sensor_faults: true,
  auxiliary_switches: false, sensor_type: rtd, sensor_conduit: metal}
roof: {elevation: 13 ft, access: hatch}
load:
  space_heating: {heat_loss: 8000 Btu/F-day}
  building: quarters
  count: 10
  delivery_temperature: 140 F
pipe: {insulation: R-4}
defaults:
  relief-valve: {set_pressure: 125 psi, discharge: captured}
  tp-relief-valve: {set_pressure: 125 psi, set_temperature: 210 F, discharge: floor-drain}
