format: 1
project: {name: Two integral storage units in series}
system: integral-storage
site:
  latitude: 32
  longitude: -111
  freezes: false
  heating_degree_days: 0 F-day
  design_low: 55 F
  water: {total_dissolved_solids: 200 mg/L, calcium_hardness: 120 mg/L, alkalinity: 100 mg/L, ph: 7.6}
load: {building: quarters, count: 2, delivery_temperature: 140 F}
feasibility: {backup_fuel: electricity, calculated_area: 76 ft2, lcc_savings: 9500}
fluid: {type: water}
collector:
  model: Generic 4 x 10
  type: integral-collector-storage
  manifold: internal
  manifold_size: 1 in
  width: 4 ft
  length: 10 ft
  thickness: 4 in
  aperture_area: 38 ft2
  volume: 40 gal
  filled_weight: 550 lb
  pressure_drop: 0.45 psi
  rating_area: gross
  incidence_modifier_b0: 0.11
  max_temperature: 400 F
  max_pressure: 150 psi
  absorber: copper
  coating: selective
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
  B-1: {type: bank, collectors: 1, row: 1, elevation: 15 ft}
  WH-1: {type: backup-heater, elevation: 2 ft}
  MV-1: {type: mixing-valve, set_temperature: 120 F, elevation: 8 ft}
  CW: {type: cold-water-supply, elevation: 2 ft}
  C1: {type: tee, elevation: 2 ft}
  HW: {type: hot-water-load, elevation: 8 ft}
  B-2: {type: bank, collectors: 1, row: 1, elevation: 15 ft}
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
- size: 1 in
  length: 40 ft
  path: [C1, ball-valve, drain, B-1.bottom_left]
- size: 1 in
  length: 10 ft
  path: [B-1.top_right, B-2.bottom_left]
- size: 1 in
  length: 40 ft
  path: [B-2.top_right, tp-relief-valve, ball-valve, WH-1, MV-1.hot]
roof: {elevation: 13 ft, access: hatch}
