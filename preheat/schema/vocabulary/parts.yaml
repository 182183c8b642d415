# Types of part, beyond the names in the table of part types, and their ports.
# PRV, CV, "gauge" and "tank" each stand for several types, so they are not here.
part:
  all:
    sets existing=yes: existing, exist, exst, existing to remain, etr
    sets existing=no: new
  ball-valve:
    # BV is also our own tag for it. If it stood for a balancing valve, the banks would fail for want of one.
    names: ball, bv, ballvalve, ballofix
    also: shutting
    harmless: >-
      valve, full port, full bore, standard port, two piece, three piece, ~ piece, ~ pc, throttling, memory stop,
      stainless ball and stem, stainless steel ball and stem, ss ball and stem, chrome plated ball
  gate-valve:
    names: gate, sluice valve, os&y valve
    also: shutting
    harmless: valve, os&y, rising stem, non rising stem, nrs, solid wedge
  globe-valve: {names: "globe", also: shutting, harmless: "valve, throttling"}
  butterfly-valve:
    names: butterfly, bfv
    also: shutting
    harmless: valve, lug, lugged, wafer, high performance
  isolation-valve:
    names: >-
      isolating valve, iso valve, shutoff valve, stop valve, stopcock, service valve, block valve, sov,
      plug valve, isolation flange, isolation cock, isolating cock, stop tap
    also: shutting
  balancing-valve:
    names: >-
      balancing cock, flow balancing valve, regulating valve, balancing
    names calibrated=yes: commissioning valve, commissioning set, fodrv
    names operation=manual: >-
      mbv, static balancing valve, double regulating valve, drv, flow setter, taco setter, stad valve
    names calibrated=yes; operation=manual: calibrated balancing valve, calibrated balance valve
    names operation=automatic: >-
      autoflow valve, flow limiting valve, flow limiter, constant flow valve, automatic flow control valve, picv,
      pressure independent control valve, dynamic balancing valve, thermostatic balancing valve
    also: valve
    harmless: >-
      valve, flow, circuit, with flow meter, with flow indicator, memory stop, venturi, y pattern, globe, ball, multi turn, readout port, test port, pt port,
      metering port, b&g, bell & gossett, fixed orifice, variable orifice, lockable
    sets operation=manual: manual, manually operated, hand
    sets operation=automatic: automatic, auto, pressure independent, motorized, motorised, self balancing
    sets calibrated=yes: calibrated, cal
    sets calibrated=no: uncalibrated, non calibrated
    sets shutoff=yes: shutoff, tight shutoff, positive shutoff, drip tight shutoff
    sets normally=closed: nc, normally closed
    sets normally=open: normally open
  check-valve:
    names style=lift: flo check, flow check
    names: check, ckv, one way valve, reflux valve, non return, single check valve
    also: valve
    harmless: valve, wafer, y pattern, wye pattern, pattern, t pattern, disc, lift, poppet, non slam, center guided
    sets style=spring: spring, spring loaded, spring assisted, silent
    sets style=swing: swing, flap, flapper
    sets style=lift: weighted, gravity
  relief-valve:
    names: >-
      relief, rv, pressure relief, psv, srv, pressure safety valve, pop off valve, expansion relief valve,
      expansion control valve
    also: relieving
    harmless: valve, pressure only, thermal expansion
  tp-relief-valve:
    names: >-
      t&p relief valve, t&p relief, tp valve, tp relief, tpr, tprv, t&pr, t&prv, ptr valve, ptrv, p&t relief valve,
      p&t relief, p&t valve, pt relief valve, temperature and pressure relief, temperature pressure relief,
      temp and pressure relief, temp pressure relief, temp & press relief, pressure and temperature relief,
      pressure temperature relief, temperature and pressure valve
    also: relieving
    harmless: valve, combination, combined, extended probe, relief
    sets set_temperature=~ F: "~ f, ~ deg f"
    sets set_temperature=~ C: "~ c, ~ deg c"
  air-vent:
    names: vent, vent valve, air release valve, air relief valve, air bleeder, bleeder, bleed valve, bleeder valve
    names operation=manual: mav, coin vent, key vent, air cock, vent cock
    names operation=automatic: aav, float vent, auto vent, autovent, hy-vent, automatic air eliminator
    also: valve
    harmless: valve, high point, high capacity, solar, cap, capped
    sets operation=manual: manual, man, manually operated, key operated, coin operated, hand
    sets operation=automatic: automatic, auto, float, float operated
    sets shutoff=yes: >-
      with isolation valve, with shutoff, with shutoff valve, with cock, with ball valve,
      with isolation cock, with isolating valve, with petcock
  drain:
    names: >-
      drain cock, drain off, drain off cock, drain down valve, hb, hose end valve, hose valve, hose end ball valve,
      sill cock, bib tap, fill and drain, fill drain, purge and fill, fill and purge, fill and flush, flush and fill, flushing point, drain point, drain and fill, drain fill, fill port, fill connection,
      charging valve, charging port, purge valve, flush valve, blowdown valve, blowoff valve, hose connection
    also: valve
    harmless: >-
      valve, cock, ball, ball valve, with vacuum breaker, hose end, hose thread, hose, cap, capped, chain, low point, tank, manual, fill,
      nc, normally closed
  strainer:
    names: basket strainer, suction diffuser, y type strainer
    also: valve
    harmless: >-
      y, wye, y pattern, wye pattern, pipeline, line, ~ mesh, screen, stainless screen, ss screen, stainless steel screen, with blowdown,
      with blowdown valve, with blowoff, with blowoff valve
  pressure-gauge:
    names shutoff=yes: gauge with cock, gauge and cock, gage with cock
    names: liquid filled gauge, press gauge, press gage, pressure indicator, pg, pi, manometer, compound gauge
    also: instrument
    harmless: liquid filled, glycerin filled, bourdon, bourdon tube, snubber, siphon, syphon, pigtail
    sets shutoff=yes: >-
      with cock, and cock, with gauge cock, with gage cock, with petcock, with shutoff, with shutoff valve,
      with isolation valve, with ball valve, with needle valve
  thermometer:
    names: temp gauge, temp gage, temperature indicator, ti, therm
    also: instrument
    harmless: bimetal, bimetallic, stem, well type, with well, and well, with thermowell, and thermowell, in well, in thermowell, adjustable angle, liquid in glass, ~ in scale
  temperature-sensor:
    names: >-
      temp sensor, temperature probe, temp probe, temperature transmitter, temperature element, thermistor, rtd, pt100,
      pt1000, tank sensor, storage sensor, collector sensor, control sensor, thermocouple
    also: instrument
    harmless: sensor, tank, storage, collector, control, immersion, strap on, well type, with well, and well, with thermowell, and thermowell, in well, in thermowell, ~ k, ~ ohm, platinum
  flow-indicator:
    names: flow gauge, flow gage, sight flow indicator, flow sight, sight flow glass, flow sensor, flow transmitter, fm, fi
    also: instrument, body
    harmless: visual, variable area, turbine, ultrasonic, magnetic, vortex, venturi, paddle wheel
  btu-meter:
    names: thermal energy meter, heat energy meter, btuh meter
    also: instrument
    harmless: ultrasonic, solar
  thumb-valve: {names: "gage cock, gauge valve, gage valve, gauge isolation valve", also: valve}
  expansion-loop: {names: "pipe loop, expansion bend, expansion offset, u bend", harmless: "pipe, thermal"}
  triple-duty-valve: {names: "triple duty, 3 duty valve, flo-trex valve, multi function valve", also: valve, harmless: pump discharge}
  solenoid-valve:
    names: solenoid
    also: valve
    harmless: valve, two way, 2 way, two port, 2 port, isolation, isolating, shutoff, ~ v, ~ vac, electric, slow closing
    sets normally=closed: nc, normally closed, fail closed
    sets normally=open: normally open, fail open
  backflow-preventer:
    names: >-
      backflow, backflow prevention, rpz valve, rpzd, rpba, rpza, rpbfp, reduced pressure zone, dcva, dcv, double check,
      dual check, dual check valve
    also: valve
    harmless: reduced pressure, reduced pressure principle, rp, assembly, device, preventer, valve, air gap
  pressure-reducing-valve:
    names: pressure regulating valve, pressure reducer, reducing valve, pressure limiting valve, plv
    also: valve
    harmless: water, adjustable, direct acting, set at
    sets set_pressure=~ psi: "~ psi, ~ psig"
    sets set_pressure=~ bar: "~ bar"
  air-separator:
    names: microbubble separator, air purger, deaerator, air and dirt separator, air dirt separator, spirovent, air sep
    also: valve
    harmless: microbubble, coalescing, tangential, centrifugal, solar, combination
  vacuum-breaker: {names: "vacuum relief, anti vacuum valve, vacuum valve, vac breaker, vrv", also: valve, harmless: atmospheric}
  test-port:
    names: >-
      pete plug, pt plug, p&t plug, pt port, p&t port, pt tap, test point, binder point, test tap, gauge port,
      gauge tap, pressure tap, pressure temperature port, pressure temperature plug
    also: valve
    harmless: pt, p&t, pressure, temperature, capped
  flexible-connector:
    names: >-
      flex, flex conn, flex connection, flexible connection, flex hose, flexible hose, flexible coupling, flex coupling, pump connector,
      flexible bellows, anti vibration bellows, vibration isolator, vibration eliminator
    also: valve
    harmless: braided, pipe, pump, corrugated, metal, hose, rubber, anti vibration
  union: {names: pipe union, also: valve, harmless: ground joint}
  dielectric-union:
    names: >-
      dielectric, dielectric fitting, dielectric nipple, dielectric flange, dielectric waterway, dielectric connection, dielectric isolation, dielectric isolator,
      insulating union, insulating flange, insulating coupling
    also: valve
  water-meter: {names: "water submeter, submeter, totalizing meter", also: "instrument, body", harmless: "cold, domestic, pulse, pulse output, turbine"}
  aquastat: {names: "pipe thermostat, temperature switch", also: instrument, harmless: "strap on, immersion"}
  sight-glass: {names: "gauge glass, level glass, sight gauge", also: instrument}
  damper: {also: shutting, harmless: "control, air, low leakage, tight sealing, opposed blade, parallel blade"}
  freeze-valve:
    names: >-
      frost valve, frost protection valve, anti freeze valve, freeze drip valve, frost dump valve, dole valve,
      freeze prevention valve, fpv
    also: valve
    harmless: thermal, thermostatic, self actuating, opens at, set at
    sets set_temperature=~ F: "~ f, ~ deg f"
    sets set_temperature=~ C: "~ c, ~ deg c"
  filter: {also: valve, harmless: "cartridge, bag, sediment, water, ~ micron"}
  other:
    names name=flow switch; closable=no: flow switch
    names name=pressure switch; closable=no: pressure switch, low pressure switch
    names name=pressure sensor; closable=no: pressure sensor, pressure transmitter, pressure transducer
    names name=thermowell; closable=no: thermowell, thermometer well, sensor well, test well, sensor pocket, thermometer pocket
    names name=water hammer arrester; closable=no: water hammer arrester, water hammer arrestor, shock arrester, shock arrestor, wha
    names name=expansion joint; closable=no: expansion joint, expansion compensator, bellows, expansion bellows
    names name=dirt separator; closable=no: dirt separator, sediment separator, magnetic separator, dirt leg
    names name=reducer; closable=no: reducer, concentric reducer, eccentric reducer, increaser
    names name=cap; closable=no: cap, pipe cap, blind flange, blank flange
    names name=heat trap: heat trap
    names name=elbow; closable=no: elbow, ell, bend, 90 elbow, 90 deg elbow, 45 elbow, 45 deg elbow, long radius elbow
    names name=coupling; closable=no: coupling, nipple, adapter, adaptor
    names name=tundish; closable=no: tundish, air gap fitting
    names name=flow control valve: flow control valve, flo-control valve
    names name=flange; closable=no: flange
    names name=pipe anchor; closable=no: pipe anchor, anchor
    names name=pipe guide; closable=no: pipe guide, alignment guide
    names name=heat trap loop; closable=no: heat trap loop
    names name=needle valve; closable=yes: needle valve
    names name=control valve; closable=yes; operation=automatic: >-
      control valve, two way control valve, 2 way control valve, zone valve, motorized valve, motorised valve,
      motor operated valve, motorized two port valve, motorized 2 port valve, two port control valve, 2 port control valve
    also: valve
  bank:
    names: >-
      collector, solar collector, bank of collectors, collector row, row of collectors, collector group,
      collector string, solar panel
    harmless: solar, thermal, bank, row, array, panel, flat plate, roof mounted, sub array
  heat-exchanger:
    names: exchanger, hex, heat exchange coil, heat exch, htx
    names style=plate: phe, phx, bphe, bphx
    also: equipment, walls
    harmless: solar, glycol to water, water to water, counterflow, external
    sets style=plate: plate, brazed plate, plate and frame, gasketed plate, flat plate, copper brazed plate
    sets style=shell-and-tube: shell and tube, tube and shell, tube in shell, u tube
    sets style=immersed: immersed, immersion, in tank, immersed coil, internal coil, immersion coil
  storage-tank:
    names: >-
      storage, storage vessel, storage cylinder, solar cylinder, preheat cylinder, preheat vessel, solar calorifier,
      preheat calorifier, hot water tank,
      hot water cylinder, buffer tank, buffer vessel, thermal store, accumulator tank
    also: equipment
    harmless: solar, preheat, thermal, water, hot water, domestic, dhw, hw, hws, unfired, insulated, jacketed, pressurized, pressurised, tank
    sets lining=glass: glass lined
    sets lining=cement: cement lined
    sets lining=epoxy: epoxy lined
    sets lining=none: unlined
    sets location=underground: buried, underground, ug, direct buried
    sets location=outdoor: outdoor
    sets location=indoor: indoor
    sets vented=yes: vented, atmospheric, unpressurized, unpressurised, open vented
    sets volume=~ gal: "~ gal, ~ gallon"
    sets volume=~ L: "~ l, ~ litre, ~ liter"
  mixing-valve:
    names: blending valve, anti scald valve, thermostatic mixer, mmv, temperature mixing valve
    also: valve
    harmless: thermostatic, master, digital, electronic, hi lo, high low, three way, 3 way, station, assembly, water, dhw
  pump:
    names: circ pump, circulating pump, circulation pump, circulator pump, recirculator
    also: equipment
    harmless: >-
      glandless, glanded, canned rotor, canned, seal less, sealless, maintenance free, high efficiency, variable speed,
      vfd, single head, circuit, shunt, hws, direct drive, single stage, water lubricated, circulating, circulation,
      solar, glycol, collector, storage, tank, loop, primary, secondary, transfer, water, hot water, domestic, dhw,
      hw, hwr, return, recirc, recirculation, recirculating, inline, centrifugal, wet rotor, close coupled,
      end suction, base mounted, cartridge, ecm, constant speed, ~ speed, duty, lead, charging, side
    sets standby=yes: standby, spare, backup
  expansion-tank:
    names: exp tank, expansion tk
    names style=bladder: bladder tank
    names style=diaphragm: diaphragm tank
    names style=plain: compression tank
    also: equipment
    harmless: thermal, solar, glycol, domestic, dhw, water, hydronic, precharged, replaceable, full acceptance
    sets style=bladder: bladder
    sets style=diaphragm: diaphragm
    sets style=plain: plain, plain steel
  backup-heater:
    names: >-
      auxiliary heater, aux heater, hot water heater, dwh, ewh, gwh, hwh, hpwh, boiler, calorifier, booster heater,
      electric heater, gas heater, booster, immersion heater, electric element, heating element,
      supplemental heater, supplementary heater
    also: equipment
    harmless: >-
      backup, auxiliary, aux, domestic, dhw, electric, gas, natural gas, gas fired, oil fired, propane, steam,
      condensing, storage, tank, tankless, instantaneous, continuous flow, semi instantaneous, heat pump, high efficiency, hot water
  tee: {names: "junction, branch, t piece, wye, cross, branch tee", harmless: "pipe, reducing, equal, unequal, piece, fitting, straight, swept, supply, return"}
  cold-water-supply:
    names: >-
      cold water, cw, dcw, cws, mcw, mcws, bcw, bcws, cwf, dcws, potable water, domestic water, city water, mains, water main, mains water, water service, cold main, cold feed,
      water supply, cold supply
    harmless: domestic, potable, supply, inlet, in, service, boosted, softened, entrance, point of connection, poc, incoming, building, from, main, connection, entry
  hot-water-load:
    names: >-
      hot water supply, hot water, dhw, hw, hws, load, tempered water, hot water demand, hot water distribution,
      dhws, hwsf, tws
    harmless: flow, service, distribution, system, tempered, blended, taps, showers, domestic, supply, to, building, out, outlet, to fixtures
  fixture: {names: "plumbing fixture, tap, faucet, shower, sink, lavatory, draw off"}
  water-makeup:
    names: makeup, makeup water, water makeup, automatic fill, auto fill, muw
    harmless: cold, domestic, connection, supply, line
  hot-water-return:
    names: hwr, dhwr, hwc, hwsr, dhwc, dhwsr, dhw return, hw return, recirculation, recirc, hot water recirculation, secondary return
    harmless: hot water, hws, secondary, loop, piping, domestic, building, from, return, line, dhw, hw
  glycol-feeder:
    names: >-
      glycol feed, glycol makeup, glycol fill, glycol fill station, glycol filling station, glycol mixing tank, glycol tank, glycol reservoir, system feeder, gmu,
      pressurisation unit, pressurization unit
    also: equipment
    harmless: automatic, manual, tank, system, station, package, pump, fill, makeup
  catch-tank:
    names: >-
      recovery tank, capture tank, catch basin, catch container, catchment tank, collection tank, overflow tank,
      catch bucket, catch drum, catch vessel, collection vessel, discharge container, blowdown tank
    also: equipment
    harmless: glycol, relief, discharge, valve, fluid, solar, overflow, tank
  three-way-valve:
    names: diverter valve, diverter, changeover valve, 3 port valve, three port valve, 3 way, three way
    also: valve
    harmless: valve, three port, 3 port, thermostatic, temperature, control, motorized, motorised, actuated, automatic, diverting, ball, bypass, two position, modulating
  heat-dump:
    names: >-
      dump radiator, heat dissipator, heat dissipater, dry cooler, fluid cooler, heat rejection, heat rejector,
      dump coil, dump load, heat dump radiator, air blast cooler
    also: equipment
    harmless: radiator, coil, fan coil, finned tube, fin tube, air cooled, unit heater, solar
  drainback-tank:
    names: drainback reservoir, drainback vessel, drainback receiver, drainback module, db tank
    also: equipment
    harmless: solar, insulated, with sight glass
    sets vented=yes: vented, atmospheric
    sets vented=no: sealed, unvented
    sets volume=~ gal: "~ gal, ~ gallon"
    sets volume=~ L: "~ l, ~ litre, ~ liter"
  space-heating-load:
    names: >-
      heating coil, space heating, space heating coil, heating load, radiant floor, baseboard, fan coil,
      underfloor heating, radiant slab, radiant panel, duct coil, heating circuit, heating zone, fcu, ufh
    also: equipment
    harmless: hydronic, hot water, heating, loop, circuit, ahu, air handler, solar, preheat
  pool: {names: "swimming pool, lap pool, training pool, spa", also: equipment, harmless: "indoor, outdoor, main"}
  absorption-chiller:
    names: libr chiller, lithium bromide chiller, absorption machine, absorption unit
    also: equipment
    harmless: lithium bromide, libr, hot water, fired, driven, solar
    sets effect=single: single effect, single stage
    sets effect=double: double effect, two stage
    sets air_cooled=yes: air cooled
    sets air_cooled=no: water cooled
  fan: {names: blower, also: equipment, harmless: "solar, collector, centrifugal, axial, inline, supply, circulating, air"}
  rock-bed: {names: "pebble bed, rock storage, rock store, rock bin, pebble store, gravel bed", also: equipment}
  equipment:
    names name=water softener: water softener, softener
    names name=chemical feeder: chemical feeder, pot feeder, shot feeder, dosing pot
    names name=UV sterilizer: uv sterilizer, uv steriliser
    names name=scale inhibitor: scale inhibitor, water conditioner
    also: equipment

port:
  all: {also: direction}
  bottom_left: lower left, left bottom, bl, ll, bot left
  bottom_right: lower right, right bottom, br, lr, bot right
  top_left: upper left, left top, tl, ul
  top_right: upper right, right top, tr, ur
  hot_in: >-
    hot inlet, hot side in, hot side inlet, solar in, solar inlet, glycol in, glycol inlet, primary in, primary inlet,
    source in, source inlet, collector in
  hot_out: >-
    hot outlet, hot side out, hot side outlet, solar out, solar outlet, glycol out, glycol outlet, primary out,
    primary outlet, source out, source outlet, collector out
  cold_in: >-
    cold inlet, cold side in, cold side inlet, water in, water inlet, secondary in, secondary inlet, load in,
    load inlet, potable in, domestic in, tank in
  cold_out: >-
    cold outlet, cold side out, cold side outlet, water out, water outlet, secondary out, secondary outlet, load out,
    load outlet, potable out, domestic out, tank out
  top: upper, high
  bottom: lower, low, bot, btm
  hot: h, hw, hot in, hot inlet, hot water
  cold: c, cw, cold in, cold inlet, cold water
  out: outlet, mix, mixed, mixed out, mixed outlet, m, tempered, tempered out, tw, blended
  common: ab, c, com, comm
  a: {}
  b: {}
