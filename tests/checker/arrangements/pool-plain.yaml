format: 1
project: {name: A pool with no more than its sources ask for}
system: direct
site: {latitude: 32, longitude: -111, freezes: true, heating_degree_days: 1500 F-day, design_low: 28 F}
feasibility: {backup_fuel: electricity, calculated_area: 225 ft2, lcc_savings: 9500}
fluid: {type: water}
collector: {model: Generic 4 x 10, type: unglazed, manifold: internal, manifold_size: 2 in, width: 4 ft, length: 10
    ft, thickness: 4 in, aperture_area: 38 ft2, volume: 1.2 gal, filled_weight: 155 lb, flow: 4 gpm, pressure_drop: 0.2
    psi, rating_area: gross, intercept: 0.85, slope: -3.5 Btu/h-ft2-F, incidence_modifier_b0: 0.11, max_temperature: 200
    F, max_pressure: 35 psi, absorber: polypropylene, coating: black-paint}
array:
  tilt: 22
  azimuth: 0
  collector_gap: 6 in
  support: {material: aluminum, hardware: stainless-steel, weight: 3 lb/ft2}
pipe: {material: pvc, fitting_factor: 1.5, pitch: 1 %}
defaults:
  air-vent: {operation: manual}
  balancing-valve: {operation: manual, calibrated: true}
  check-valve: {style: spring}
  pressure-gauge: {rating: 125 psi}
  relief-valve: {set_pressure: 125 psi, discharge: captured}
  tp-relief-valve: {set_pressure: 125 psi, set_temperature: 210 F, discharge: floor-drain}
components:
  B-1: {type: bank, collectors: 6, sensor: top-manifold, row: 1, elevation: 15 ft}
  POOL: {type: pool, area: 400 ft2, volume: 15000 gal, elevation: 0 ft}
  P-1:
    type: pump
    elevation: 0 ft
    flow: 24 gpm
    curve:
    - [0 gpm, 60 ft]
    - [24 gpm, 50 ft]
    - [50 gpm, 25 ft]
    power: 1 hp
  V-3: {type: three-way-valve, normally: a, elevation: 2 ft}
  J1: {type: tee, elevation: 2 ft}
runs:
- size: 2 in
  length: 30 ft
  path: [POOL, ball-valve, strainer, P-1, pressure-gauge, filter, ball-valve, V-3.common]
- size: 2 in
  length: 40 ft
  path: [V-3.a, B-1.bottom_left]
- size: 2 in
  length: 40 ft
  path: [B-1.top_right, vacuum-breaker, thermometer, J1]
- size: 2 in
  length: 3 ft
  path: [V-3.b, J1]
- size: 2 in
  length: 30 ft
  path: [J1, POOL]
controls: {on_differential: 20 F, off_differential: 6 F, adjustable: true, displays_temperatures: true, flags_sensor_faults: true,
  auxiliary_switches: false, sensor_type: rtd, sensor_conduit: metal}
roof: {elevation: 13 ft, access: hatch}
