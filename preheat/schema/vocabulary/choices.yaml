# Kinds, places and answers. The choices that the UFC forbids are here too, so that they fail.
system:
  all: {harmless: "system, solar, active, pumped, forced circulation, preheat, water heating, dhw"}
  closed-loop:
    names: closed, indirect, closed circuit, sealed, pressurized glycol, pressurised glycol, glycol loop
    harmless: glycol, antifreeze, pressurized, pressurised, loop, circulation, heat exchanger, external heat exchanger, fully filled
  direct: {names: "open loop, open circuit", harmless: "circulation, loop, potable water"}
  drainback: {names: drain back, harmless: "closed, closed loop, indirect, direct, water, glycol, loop, gravity, unpressurized, unpressurised"}
  draindown: {names: "drain down, drain out", harmless: "direct, open loop"}
  recirculating: {names: recirculation, harmless: "direct, open loop, freeze protection"}
  thermosiphon: {names: "thermosyphon, natural circulation", harmless: "passive, direct, indirect, close coupled, closed loop, open loop, glycol"}
  integral-storage: {names: "ics, integral collector storage, integrated collector storage, batch, batch heater, breadbox", harmless: passive}
  air: {names: "air heating, hot air, air collector, air based", harmless: rock bed}

stage:
  all: &submittal
    harmless: >-
      design, submittal, submission, review, set, documents, drawings, phase, stage, complete, completion, package,
      for review, resubmittal
  35 %: concept, conceptual, preliminary, schematic, sd
  65 %: interim, intermediate, design development, dd
  95 %: prefinal, unreviewed final
  final: >-
    corrected final, backcheck, ifc, issued for construction, for construction, ifb, issued for bid, bid, tender, rta,
    ready to advertise, as built, record, construction documents, cd, shop drawing

building:
  all: {harmless: "building, facility, facilities"}
  office: administration, admin, administrative
  barracks-with-dining: barracks with dining hall, barracks with dfac, barracks with mess, barracks with galley, dormitory with dining
  barracks-without-dining: >-
    barracks no dining, barracks wo dining, barracks without dining hall, barracks without dfac, barracks without mess,
    dormitory without dining
  hospital: {}
  hotel: motel
  industrial: factory
  quarters: apartment, quarters and apartments, family housing

fuel:
  all: {harmless: "fired, fuel, heater, water heater, boiler, backup, utility, mains"}
  electricity: {names: "electric, elec, electrical", harmless: "resistance, grid, heat pump, element, immersion"}
  natural-gas: gas, nat gas, ng, mains gas, methane
  propane: lpg, lp gas, lp, propane gas, liquefied petroleum gas
  fuel-oil: {names: "oil, heating oil, diesel, kerosene, gas oil", harmless: "no ~, number ~, 2"}
  steam: {harmless: "district, central, plant"}
  district-heat: district heating, hthw
  coal: {}
  wood: biomass, wood pellet, pellet

collector-type:
  all: {harmless: "collector, solar, thermal, panel, liquid, srcc, og-100, certified, hydronic"}
  flat-plate: {names: "fp, fpc, flat panel", harmless: "glazed, single glazed, selective, harp, liquid cooled"}
  evacuated-tube: {names: "vacuum tube, evac tube, etc, heat pipe, evacuated tubular", harmless: "direct flow, u pipe, glass, cpc"}
  unglazed: {names: "pool, pool mat", harmless: "flat plate, polymer, plastic, epdm, polypropylene"}
  concentrating: parabolic trough, parabolic, trough, fresnel
  integral-storage: ics, integral collector storage, batch

manifold:
  all: {harmless: "manifold, manifolded, header, copper, top and bottom, ~ in, ~ mm, piping"}
  internal: {names: "internally, integral, built in, integrated, int", harmless: "four port, ~ port, ~ connection, harp"}
  external: {names: "externally, ext", harmless: field}

rating-area:
  all: {harmless: "area, collector, basis, based on, srcc"}
  gross: overall
  aperture: net

mounting:
  all: {harmless: "mounted, mount, on, rack, racks, array, tilted, frame, ballasted"}
  roof: {names: rooftop, harmless: "flat, low slope, pitched, sloped, curb, stanchion, a frame"}
  ground: grade, at grade
  flush: {names: "parallel to roof, roof parallel, flush to roof", harmless: "roof, pitched, standoff"}

sensor-place:
  all: {harmless: "sensor, in, inside, on, at, to, of, collector, mounted, well, thermowell, pocket, immersion, immersed, inserted"}
  top-manifold: top header, upper manifold, upper header, outlet manifold, outlet header, manifold top, header top
  absorber-factory:
    names: >-
      factory absorber, absorber plate factory, factory installed on absorber, factory mounted on absorber,
      factory fitted to absorber, factory attached to absorber, factory bonded to absorber, factory installed absorber,
      absorber by manufacturer
    harmless: plate, installed, fitted, attached, bonded
  absorber-field:
    names: field absorber, absorber plate field, field installed on absorber, field mounted on absorber, field attached to absorber
    harmless: plate, installed, fitted, attached, bonded
  outlet-pipe: {names: "outlet piping, return pipe, return piping, discharge pipe, flow pipe", harmless: "strap on, strapped, clamped, bank"}
  bottom-manifold: bottom header, lower manifold, lower header, inlet manifold, inlet header
  inlet-pipe: {names: "inlet piping, supply pipe", harmless: "strap on, strapped, clamped"}
  none: no sensor

sensor-type:
  all: {harmless: "sensor, probe, element, temperature, temp, ~ ohm, ~ k, ~ k ohm, ~ wire, two wire, three wire, immersion, matched, kohm, accuracy, at ~ c, at ~ f"}
  rtd:
    names: pt100, pt500, pt1000, resistance temperature detector, resistance thermometer, prt, ni1000
    harmless: platinum, pt, nickel, class a, class b, thin film, iec 60751
  thermistor: {names: ntc, harmless: "type ~, type ii, type iii"}
  thermocouple: {names: tc, harmless: "type j, type k, type t"}
  snap-switch: bimetal, bimetallic, snap disc, capillary

exchanger-style:
  all: {also: "listed, walls", harmless: "heat exchanger, exchanger, hx, counterflow, single pass, multi pass, ~ pass, two pass"}
  plate:
    names: plate and frame, plate frame, phe, phx, bphe, bphx, p&f
    harmless: multi, brazed, copper brazed, nickel brazed, gasketed, welded, flat, compact, external, fusion bonded
  shell-and-tube:
    names: shell tube, tube and shell, tube in shell, s&t
    harmless: u tube, straight tube, removable bundle, removable tube bundle, fixed tubesheet, external
  immersed:
    names: immersion, in tank, internal coil, tank coil, coil in tank, submerged, tank bundle, bayonet
    harmless: coil, tube bundle, bundle, u tube, helical, finned, internal, tank
  tube-in-tube: coaxial, double pipe, pipe in pipe
  shell-and-coil: {}
  wraparound: {names: "jacket, mantle", harmless: "coil, tank"}

shell-side:
  all: {harmless: "side, in shell, fluid, loop"}
  hot: glycol, solar, collector, primary, source
  cold: water, potable, potable water, domestic, domestic water, secondary, storage, tank, load

walls:
  all: {harmless: "wall, walled, vented, leak detection"}
  "1": single, one, sw
  "2": double, two, twin, dw

sheets:
  all: {harmless: "sheet, pane, cover, layer, glazed, glazing, lite"}
  "0": unglazed, none
  "1": single, one
  "2": double, two
  "3": triple, three

tank-location:
  all: {harmless: "in, at, on, located, installed, existing, new"}
  indoor:
    names: >-
      inside, interior, equipment room, equip room, equip rm, mechanical room, mech room, mech rm, mechanical rm, mer,
      mechanical equipment room, boiler room, plant room, pump room, utility room, water heater room, basement,
      boiler house, mech, mechanical, utility closet, garage, penthouse, mechanical space, mechanical closet, conditioned space, heated space, tank room, solar equipment room
    harmless: >-
      building, bldg, room, rm, ~, b ~, m ~, ~ a, ~ b, heated, mechanical, ground floor, first floor, ~ st floor, ~ nd floor,
      level ~, main, housekeeping pad, pad, above grade, above ground, below grade
  outdoor:
    names: outside, exterior, yard, mechanical yard, equipment yard, roof, rooftop, external
    harmless: pad, concrete pad, slab, grade, above grade, above ground, exposed, pad mounted
  underground:
    names: buried, direct buried, direct burial, direct bury, below grade, below ground, in ground, ug, subgrade, subsurface
    harmless: outdoor, outside, exterior, yard, vault, tank, partly, partially

expansion-style:
  all: {also: listed, harmless: "tank, vessel, expansion, precharged, pre pressurized, vertical, horizontal, solar"}
  bladder:
    names: bag, replaceable membrane, interchangeable membrane
    harmless: replaceable, removable, field replaceable, full acceptance, partial acceptance, full, fixed, captive air
    sets bladder=epdm: epdm
    sets bladder=butyl: butyl
    sets bladder=nitrile: nitrile
  diaphragm: {names: fixed membrane, harmless: "fixed, epdm, butyl, nitrile, captive air"}
  plain: {names: "compression, plain steel, air cushion, conventional, bladderless, no bladder, non bladder", harmless: "steel, closed"}
  open: atmospheric, open vented

operation:
  all: {harmless: "operated, operation, valve, vent, air vent, only, set, adjusted, lockable, lockshield"}
  manual: manually, man, hand, handwheel, lever, lever handle, key, coin, screwdriver, memory stop
  automatic: >-
    auto, automatically, float, motorized, motorised, motor, actuated, electric, solenoid, pneumatic, thermostatic,
    self acting, pressure independent

check-style:
  all: {harmless: "check, valve, inline, wafer, y pattern, vertical, horizontal, disc"}
  spring: {names: "spring loaded, spring assisted, silent", harmless: "non slam, center guided, poppet, lift, soft seat"}
  swing: flap, flapper, clapper
  lift: {names: "weighted, gravity", harmless: lift}

discharge:
  all: {harmless: "to, into, in, a, piped, pipe, routed, discharge, full size, nearest, copper, terminate, over, above, via, existing"}
  floor-drain:
    names: fd, floor sink, fs, hub drain, funnel drain, trench drain, floor gully, gully, indirect waste, floor receptor, floor waste, mop sink, service sink
    harmless: trapped, air break, type a air gap, air gap, indirect, tundish, ~ in, ~ mm, within ~ in of, mech room, mechanical room, equipment room, ~
  captured:
    names: >-
      capture, container, catch tank, capture tank, recovery tank, catch basin, catchment, catch vessel, catch drum,
      catch bucket, collection tank, collection vessel, collecting vessel, discharge vessel, holding tank, overflow tank, containment,
      drum, bucket, pail, receiver, glycol tank, glycol feeder, glycol feed tank, glycol makeup tank, glycol fill tank,
      glycol reservoir, recovery, blowdown tank, canister
    harmless: >-
      glycol, overflow, catch, collection, collecting, discharge, empty, dedicated, tank, vessel, ~ gal, ~ gallon, ~ l, ~ litre, closed, labeled, labelled, heat resistant, steel, metal,
      back, ct ~, gf ~, gt ~, t ~, tk ~, gmu ~, grt ~
  roof: {names: "rooftop, roof mounted, roof drain, roof surface, onto roof, on roof, gutter, scupper", harmless: splash block}
  outdoors: outside, exterior, grade, ground, daylight, atmosphere, splash block
  storm-drain: storm, storm sewer
  none: not piped, unpiped, plugged, capped

normally:
  all: {harmless: "normally, norm, locked, position"}
  open: "no, lo, opened"
  closed: nc, lc, shut

three-way-position:
  all: {harmless: "port, to, open, normally, position, ab, common"}
  a: {}
  b: {}

season:
  all: {harmless: "only, season, use, operation, open, heated"}
  summer: may to september, may to october, june to august, june to september
  winter: {}
  all-year: year round, all year round, annual, 12 months, continuous

effect:
  all: {harmless: "effect, stage"}
  single: one, 1
  double: two, 2

elements:
  all: {harmless: "element, only, enabled, active, connected"}
  upper: top
  lower: bottom
  both: upper and lower, top and bottom, lower and upper, dual

coordinate-unit:
  ft: feet, foot, decimal feet
  in: inch, inches
  m: meter, metre
  mm: millimeter, millimetre

yes-no:
  "yes":
    names: y, t, true, affirmative, on, 1, ✓, ✔, ☑, provided, included, furnished, installed, fitted, supplied, required, reqd, equipped
    harmless: factory, field, integral, built in, standard, by contractor, by mfr, by manufacturer, all, each, both
  "no": >-
    n, f, false, off, 0, never, none, nil, not provided, not included, not furnished, not installed, not fitted,
    not used, none provided, omitted, without

presence:  # of a way up to the roof, a chase, a floor drain or a control panel
  like: yes-no
  "yes":
    names: >-
      existing, ladder, stair, stairway, stairwell, staircase, hatch, hatchway, scuttle, door, doorway, elevator, lift,
      ramp, bulkhead, fd, floor drain, floor sink, gully, chase, shaft, wall mounted
    harmless: >-
      roof, access, fixed, permanent, ship, ships, caged, cage, cat, steel, aluminum, exterior, interior, external,
      internal, safety post, guardrail, new, tower, penthouse, via, by, from, to, at, on, in, of, near, next to, beside,
      north, south, east, west, wall, side, end, corner, building, mech, mechanical, equipment, plant, room, tank, pipe,
      ~, ~ in, ~ x ~, ~ in x ~ in, trap primer, trapped, osha, alternating tread
  "no":
    names: no access, no roof access, no permanent access, no fixed access, no way up
    harmless: ladder, stair, hatch, door, drain, floor drain, fd, panel, chase, roof, fixed, permanent
freezes:
  like: yes-no
  "yes": freezes, freezing, freezing climate, hard freeze, frost, occasionally, rarely, seldom, sometimes, in winter, seasonally, annually
  "no": frost free, freeze free, non freezing, no frost, no freezing, does not freeze, never freezes
food_grade:
  like: yes-no
  "yes": {names: "usp, usp grade, food grade, fcc, pharmaceutical grade, gras, nsf ht1", harmless: fda}
  "no": industrial, industrial grade, technical grade, not food grade, non food grade
inhibited:
  like: yes-no
  "yes": {names: "inhibited, inhibitor", harmless: "corrosion, phosphate, dipotassium phosphate, package"}
  "no": uninhibited, non inhibited, not inhibited, no inhibitor, inhibitor free, without inhibitor
weatherproof:
  like: yes-no
  "yes":
    names: >-
      weatherproof, weatherproofed, weathertight, weather resistant, aluminum jacket, aluminium jacket, alum jacket,
      al jacket, metal jacket, stainless jacket, stainless steel jacket, aluminum cladding, aluminium cladding,
      aluminum jacketing, uv resistant jacket
    harmless: jacket, jacketed, outdoors, exterior, outside, sealed, embossed, ~ in, ~ inch, ~ mm, ~ mil, thick, astm b ~, uv resistant, pvc jacket
  "no": unjacketed, no jacket, bare, indoor only
dielectric_couplings:
  like: yes-no
  "yes":
    names: dielectric, dielectric union, dielectric coupling, dielectric nipple, dielectric flange, dielectric fitting
    harmless: at, on, connection, tank, union, nipple, flange
elapsed_time_meter:
  like: yes-no
  "yes": {names: "etm, hour meter, hours run meter, run time meter, elapsed time meter, hour counter", harmless: "in, at, on, via, controller, starter, panel, ddc, bas"}
calibrated:
  like: yes-no
  "yes": {names: calibrated, harmless: "venturi, readout port, memory stop"}
  "no": uncalibrated, not calibrated, non calibrated
shutoff:
  like: yes-no
  "yes": shutoff, tight shutoff, positive shutoff, drip tight, bubble tight, gauge cock, petcock
adjustable:
  like: yes-no
  "yes": adjustable, adj, programmable, user adjustable
  "no": fixed, not adjustable, non adjustable, factory fixed
displays_temperatures:
  like: yes-no
  "yes": {names: "lcd, digital display, display, digital readout, touchscreen", harmless: "digital, led, backlit"}
flags_sensor_faults:
  like: yes-no
  "yes": {harmless: "alarm, led, fault, open, short, circuit, indication, error code, sensor"}
existing:
  like: yes-no
  "yes": {names: "existing, exist, exst, e, ex, etr, reused", harmless: to remain}
  "no": new, proposed
standby:
  like: yes-no
  "yes": standby, spare, backup, lag
  "no": duty, lead
vented:
  like: yes-no
  "yes": vented, atmospheric, unpressurized, unpressurised, open vented
  "no": unvented, pressurized, pressurised, sealed

insulation-value:
  stated:
    names value=R-~: r ~, r value ~, r = ~
    names value=RSI-~: rsi ~
    harmless: >-
      ~ in, ~ inch, ~ mm, thick, insulation, min, minimum, not less than, at least, astm c ~, fiberglass, fibreglass, glass fiber, glass wool, mineral wool,
      mineral fiber, rock wool, stone wool, foam, spray foam, polyurethane, urethane, polyiso, polyisocyanurate,
      elastomeric, closed cell, cellular glass, calcium silicate, epdm, armaflex, aerocel, ht, rigid, blanket, board,
      preformed, factory, field, applied, jacket, jacketed, asj, steel, metal, aluminum, pvc

# What may stand before or after a figure without changing it: any figure, or one of a kind.
# A limit, such as "350 F min", is read as the figure itself.
remark:
  figure: >-
    approx, approximately, about, ca, circa, ≈, nominal, nom, min, minimum, max, maximum, not less than, no less than,
    at least, not more than, not to exceed, nte, set at, set to, set, setpoint, set point, setting, factory set, rated,
    rated for, rated to, rating, each, ea, design, at design, at design flow, actual, adj, adjustable, field adjustable,
    fixed, calculated, calc, estimated, est, recommended, required, reqd, average, avg, per collector, per panel,
    per module
  length: >-
    aff, affl, above finished floor, above finished floor level, above floor, above ffl, above equipment room floor,
    above mechanical room floor, above plant room floor, el, elev, elevation, level, oc, on center, on centre, centres,
    centers, crs, ctrs, cc, c to c, center to center, centre to centre, dia, diam, diameter, ø, ⌀, od, long, lg, high,
    tall, wide, deep, thick, thk, overall, oa, oah, total, developed, developed length, straight, run, of pipe, clear
  pipe size: dia, diam, diameter, ø, ⌀, nb, nominal bore, nominal size, pipe, tube, size, header, sweat, npt, cw, hw, dcw, dhw, hws, hwr, cws, gs, gr, shws, shwr
  area: total, area
  aperture: net, aperture, net aperture
  gross: gross, overall
  volume: capacity, total, storage, tank, fluid, liquid, fluid content, water content, acceptance
  daily volume: total, hot water, dhw, hw, daily, demand
  flow: flow, flow rate, total, peak, demand, simultaneous, probable, at ~ ft, at ~ ft head, at ~ ft tdh, at ~ m, at ~ m head, at ~ kpa
  pressure: >-
    working, working pressure, operating, operating pressure, pressure, wp, wwp, mwp, mawp, cwp, wog, cold, static,
    range, scale, air, nitrogen, asme, at tank, factory, precharge, at ~ f, at ~ deg f, at ~ c
  pressure drop: pd, wpd, drop, loss, pressure drop
  pump head: total, tdh, th, at ~ gpm, at ~ l/s
  temperature: >-
    continuous, cont, service, operating, working, temperature, temp, stagnation, no flow, db, dry bulb, winter,
    heating, outdoor, ambient, ashrae, 99.6 %, 99 %, 97.5 %, outlet, leaving, lwt, supply, delivery, high limit
  temperature difference: differential, diff, dt, delta t, δt, difference
  degree days: annual, per year, per annum, yr, base 65, base 65 f, 65 f base, base 18 c, base 18.3 c, 18 c base, 18.3 c base
  weight: weight, wt, total
  filled: filled, full, wet, operating, flooded
  empty: empty, dry, shipping
  flow per area: aperture, net
  power: motor, input, ecm, ~ v, ~ vac, ~ volt, ~ ph, ~ phase, single phase, three phase, ~ hz, ~ rpm, odp, tefc
  heat rate: output, duty, capacity, thermal, total
  percentage: by volume, by vol, v/v, vol, glycol, solution, annual, per year, of annual load
  angle: from horizontal, from the horizontal, above horizontal, to horizontal, to the horizontal, from horiz, tilt, true
  slope: fall, slope, pitch, down, to drain, to drains, toward drain, towards drain, toward drains, to low point
  sum of money: npv, present worth, present value, net present value, net savings, savings, over ~ years, ~ year, ~ yr
  insulation value: total, installed, aged
  weight per area: dead load, dl, uplift, ground snow, roof snow
