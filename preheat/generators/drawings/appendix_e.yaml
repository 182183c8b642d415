# The drawings checklist of UFC 3-440-01 (2002), Appendix E, under its own numbers and in our words.
#
# words    patterns that the sheet's text holds when it shows the item, in any case. Tests look for them.
# symbols  types of the blocks that show it. The design must have one of each.
# needs    fields that the design must give. A component type stands for each component of the type, and
#          "a or b" takes either.
# rules    the rules that judge whether what is shown is right.
# only     a key of CONDITIONS in appendix_e.py, where the item does not apply to every design.
# when     a condition of traits.py. Other systems than the UFC's two list the item only where it holds.

schematic:
  - {number: E-2.a(1)(a), text: "Collector net aperture area", words: [net aperture], needs: [collector.aperture_area], when: "collectors"}
  - {number: E-2.a(1)(b), text: "Collector fluid volume", words: [fluid volume], needs: [collector.volume], when: "liquid collectors"}
  - number: E-2.a(1)(c)
    when: collectors
    text: Collector gross length, width and thickness
    words: [gross size]
    needs: [collector.length, collector.width, collector.thickness]
  - {number: E-2.a(1)(d), text: "Collector design flow rate (CFR)", words: ['\(CFR\)'], needs: [collector.flow], when: "pumped liquid collectors"}
  - {number: E-2.a(1)(e), text: "Collector pressure drop at design flow", words: [drop at that flow], needs: [collector.pressure_drop], when: "pumped liquid collectors"}
  - {number: E-2.a(1)(f), text: "Collector internal manifold size", words: [internal manifold], needs: [collector.manifold_size], when: "liquid collectors pumped"}
  - {number: E-2.a(2)(a), text: "Calculated net aperture area of the system", words: [calculated net aperture], needs: [feasibility.calculated_area], when: "standard"}
  - {number: E-2.a(2)(b), text: "Collector loop flow rate (AFR)", words: ['\(AFR\)'], needs: [collector.flow, bank.collectors], when: "pumped liquid collectors"}
  - {number: E-2.a(2)(c), text: "Storage loop flow rate", words: [storage loop flow], needs: [pump.flow], rules: [storage-flow], only: closed, when: "standard"}
  - {number: E-2.a(2)(d), text: "Glycol concentration in the collector loop", words: [glycol], needs: [fluid.concentration], only: closed, when: "glycol"}
  - {number: E-2.a(2)(e), text: "Pressure drop around the loop, corrected for its fluid", words: [loop pressure drop], needs: [runs], rules: [pump-capacity], when: "pumped liquid collectors"}
  - {number: E-2.a(3)(a), text: "Fluid is food-grade propylene glycol and distilled water only", words: [food-grade], rules: [fluid-type], only: closed, when: "glycol ufc"}
  - {number: E-2.a(3)(b), text: "Concentration required", words: [by volume], needs: [fluid.concentration], rules: [glycol-concentration], only: closed, when: "glycol"}
  - {number: E-2.a(3)(c), text: "Tamper-resistant seals on fill ports and drains", words: [tamper-resistant], only: closed, when: "glycol ufc"}
  - {number: E-2.a(4)(a), text: "Heat exchanger rating: hot inlet temperature", words: [hot side in at], symbols: [heat-exchanger], only: closed, when: "pressurised pumped ufc"}
  - {number: E-2.a(4)(b), text: "Heat exchanger rating: cold inlet temperature", words: [cold side in at], symbols: [heat-exchanger], only: closed, when: "pressurised pumped ufc"}
  - {number: E-2.a(4)(c), text: "Heat exchanger rating: highest hot outlet temperature", words: [out at .* or less], rules: [exchanger-effectiveness], only: closed, when: "pressurised pumped ufc"}
  - {number: E-2.a(4)(d), text: "Heat exchanger rating: hot side flow", words: [hot side in at .* flow], needs: [collector.flow, runs], only: closed, when: "pressurised pumped ufc"}
  - {number: E-2.a(4)(e), text: "Heat exchanger rating: cold side flow", words: [cold side in at .* flow], needs: [pump.flow, runs], only: closed, when: "pressurised pumped ufc"}
  - {number: E-2.a(4)(f), text: "Heat exchanger rating: hot side fluid", words: [hot side in at .* glycol], needs: [fluid.concentration], only: closed, when: "pressurised pumped ufc"}
  - {number: E-2.a(4)(g), text: "Heat exchanger rating: cold side fluid", words: [cold side in at .* water], only: closed, when: "pressurised pumped ufc"}
  - {number: E-2.a(5), text: "Pipe sizes", words: [pipe sizes], needs: [runs], rules: [pipe-velocity]}
  - {number: E-2.a(6), text: "Expansion tank near the pump inlet", words: [near the pump], symbols: [expansion-tank], rules: [expansion-tank-location], only: closed, when: "pressurised pumped"}
  - {number: E-2.a(7), text: "Expansion tank bladder suits propylene glycol", words: [bladder], rules: [expansion-tank-type], only: closed, when: "glycol ufc"}
  - {number: E-2.a(8), text: "Check valve against reverse thermosiphoning", words: [thermosiphon], symbols: [check-valve], rules: [check-valve], when: "liquid collectors no-drains rule:check-valve"}
  - {number: E-2.a(9), text: "Isolation valves around banks and major components", words: [isolation valves], needs: [runs], rules: [bank-isolation, component-isolation], when: "liquid collectors"}
  - {number: E-2.a(10), text: "Pressure relief on every bank", words: [relief valve on every bank], symbols: [relief-valve], rules: [bank-relief], when: "liquid collectors no-drainback"}
  - {number: E-2.a(11), text: "Calibrated balancing valve at every bank outlet", words: [calibrated], symbols: [balancing-valve], rules: [bank-balancing-valve], when: "liquid rule:bank-balancing-valve"}
  - {number: E-2.a(12), text: "Drain at the low point of each bank or row", words: [low point of each bank], symbols: [drain], rules: [bank-drain], when: "liquid rule:bank-drain"}
  - {number: E-2.a(13), text: "Thumb valves on instruments not in constant use, if any", words: [thumb valve], when: "standard"}
  - {number: E-2.a(14), text: "Two drains with a gate valve between, for filling", words: [gate valve between], symbols: [drain], rules: [fill-drains, drain-low-points], only: closed, when: "pressurised rule:fill-drains"}
  - {number: E-2.a(15), text: "Temperature-pressure relief valve on the storage tank", words: [temperature-pressure], symbols: [tp-relief-valve], rules: [storage-relief], when: "tank no-vented"}
  - {number: E-2.a(16), text: "Manual air vent at every high point", words: [every high point], symbols: [air-vent], rules: [air-vent-high-points, air-vent-manual], when: "liquid collectors pumped rule:air-vent-high-points rule:air-vent-manual"}
  - {number: E-2.a(17), text: "Collector sensor in a top manifold, or factory-fitted to the absorber", words: [collector sensor], rules: [collector-sensor], when: "pumped liquid collectors"}
  - {number: E-2.a(18), text: "Storage sensor in a well at the bottom of the tank", words: [storage sensor], symbols: [temperature-sensor], rules: [storage-sensor], when: "tank pumped"}
  - {number: E-2.a(19), text: "Sensor wiring in conduit", words: [conduit], rules: [sensor-conduit], when: "pumped"}
  - {number: E-2.a(20), text: "Pressure gauges at pumps, heat exchanger and tank", words: [pressure gauges], symbols: [pressure-gauge], rules: [pressure-gauges], when: "standard"}
  - {number: E-2.a(21), text: "Thermometers at the heat exchanger and tank", words: [thermometers], symbols: [thermometer], rules: [thermometers], when: "standard"}
  - {number: E-2.a(22), text: "Flow indicator in each loop", words: [flow indicator], symbols: [flow-indicator], rules: [flow-indicators], when: "pumped liquid collectors"}
  - {number: E-2.a(23), text: "Elapsed time meter on each pump", words: [elapsed time meter], symbols: [pump], rules: [elapsed-time-meters], when: "liquid collectors rule:elapsed-time-meters"}
  - {number: E-2.a(24), text: "Btu meter, if any, on the storage side", words: [btu meter], rules: [btu-meter-location], when: "standard"}

roof-plan:
  - {number: E-2.b(1), text: "Collectors in their banks and rows", symbols: [collector], needs: [bank.at, bank.collectors, collector.width, collector.length, array.tilt]}
  - {number: E-2.b(2), text: "Minimum row spacing", words: [row spacing], needs: [bank.at, array.tilt, array.azimuth, site.latitude or site.weather], rules: [row-spacing], only: rows}
  - {number: E-2.b(3), text: "Orientation from true south", words: [true (south|north)], needs: [array.azimuth], rules: [array-azimuth]}
  - {number: E-2.b(4), text: "Rooftop equipment, vents and penetrations", words: [penetration], needs: [roof.obstructions, roof.outline], rules: [array-fit], only: roof}
  - {number: E-2.b(5), text: "Reverse-return piping", words: [reverse.return], needs: [runs, bank.at], rules: [reverse-return], only: banks, when: "liquid rule:reverse-return"}
  - {number: E-2.b(6), text: "Expansion loops, if any", symbols: [expansion-loop], needs: [bank.at], only: expansion-loops, when: "liquid collectors"}
  - {number: E-2.b(7), text: "Air vents, relief valves, valves and drains", symbols: [air-vent, relief-valve, drain], needs: [bank.at], when: "liquid no-drains no-pool pumped"}
  - {number: E-2.b(8), text: "Sizes of the supply, the return and every manifold", words: ['\d ?("|in\b)|DN ?\d'], needs: [runs, bank.at]}
  - {number: E-2.b(9), text: "Walkway or other access to the array", words: [walkway], needs: [roof.walkways, roof.access], rules: [roof-access], only: roof}

elevation:
  - {number: E-2.c(1), text: "Pitch of the piping, for draining", words: [pitch], needs: [pipe.pitch], when: "liquid collectors"}
  - {number: E-2.c(2), text: "Pipe elevations from the equipment room through the array, and the elevation head", words: [elevation head, pipe elevations], needs: [runs, bank.z, pump.z, collector.length, array.tilt], when: "liquid pumped"}
  - {number: E-2.c(3), text: "Collector tilt", words: [tilt], needs: [array.tilt, collector.length], rules: [array-tilt]}
  - {number: E-2.c(4), text: "Chase from the equipment room to the roof", words: [chase], needs: [roof.elevation, runs], only: roof}
  - {number: E-2.c(5), text: "Array support structure", words: [support], needs: [array.tilt, collector.length]}
  - {number: E-2.c(6), text: "Walkway or other access to the array", words: [walkway], needs: [roof.walkways, roof.access], rules: [roof-access], only: roof}

equipment-room:
  - number: E-2.d(1)
    when: tank pumped
    text: The equipment, its piping, the control panel and the drain
    words: [control panel, floor drain]
    symbols: [storage-tank, pump]
    needs: [equipment_room.outline, equipment_room.control_panel, equipment_room.floor_drain, runs,
            storage-tank.at, storage-tank.diameter, pump.at, heat-exchanger.at, expansion-tank.at]
  - {number: E-2.d(2), text: "Backup water heater", symbols: [backup-heater], needs: [backup-heater.at], rules: [backup-heater], when: "hot-water"}
  - {number: E-2.d(3), text: "Access to all equipment for maintenance", words: [service clearance], needs: [equipment_room.outline, storage-tank.at, pump.at], rules: [equipment-room]}

schedules:
  - {number: E-2.e(1), text: "Sequence of operation, with the on and off differentials", words: [sequence of operation, differential], needs: [controls.on_differential, controls.off_differential], rules: [control-differentials], when: "pumped"}
  - {number: E-2.e(2), text: "Installation instructions, with solder and insulation", words: [installation, solder, insulat], needs: [pipe.solder, pipe.insulation.value], rules: [pipe-material, pipe-insulation], when: "liquid"}
  - {number: E-2.e(3), text: "Schedule of design parameters", words: [design parameters], needs: [collector.aperture_area, bank.collectors, array.tilt, array.azimuth], when: "collectors"}
  - {number: E-2.e(4), text: "Mixing, filling and start-up instructions, with the fill pressure", words: [filling, start-up], needs: [runs, collector.volume, expansion-tank.fill_pressure], rules: [fill-pressure], when: "pressurised"}
  - {number: E-2.e(5), text: "Equipment schedule", words: [pump schedule, storage tank schedule, collector schedule], needs: [components], when: "tank pumped"}

details:
  - {number: E-2.f(1)(a), text: "Tank: at least two connections each at top and bottom", words: [two connections], symbols: [storage-tank], rules: [storage-connections], when: "tank potable-tank pumped"}
  - {number: E-2.f(1)(b), text: "Tank: insulation", words: [tank insulation], needs: [storage-tank.insulation], rules: [storage-insulation], when: "tank"}
  - {number: E-2.f(1)(c), text: "Tank: sensor in a well at the bottom", words: [storage sensor], symbols: [temperature-sensor], needs: [storage-tank.bottom], rules: [storage-sensor], when: "tank pumped"}
  - {number: E-2.f(1)(d), text: "Tank: cold water and solar draw at the bottom; solar return and hot water at the top", words: [cold water, solar draw, solar return, hot water], needs: [runs], rules: [storage-connections], when: "tank potable-tank pumped"}
  - {number: E-2.f(1)(e), text: "Tank: dielectric couplings on every connection", words: [dielectric], needs: [storage-tank.dielectric_couplings], rules: [storage-construction], when: "tank"}
  - {number: E-2.f(1)(f), text: "Tank: epoxy, glass or cement lining", words: [lining], needs: [storage-tank.lining], rules: [storage-construction], when: "tank ufc"}
  - {number: E-2.f(1)(g), text: "Tank outdoors: weather protection and added insulation", words: [weatherproof jacket], needs: [storage-tank.location], only: outdoor-tank, when: "tank"}
  - {number: E-2.f(1)(h), text: "Tank: weight when filled", words: [filled weight], needs: [storage-tank.volume, storage-tank.empty_weight], when: "tank"}
  - {number: E-2.f(1)(i), text: "Tank: foundation", words: [concrete pad], needs: [storage-tank.diameter], when: "tank"}
  - {number: E-2.f(2)(a), text: "Shell-and-tube exchanger: space to pull the bundle, and materials that suit glycol", words: [pull space, compatible with], needs: [heat-exchanger.style], rules: [exchanger-arrangement], only: tube-bundle, when: "glycol ufc"}
  - {number: E-2.f(3)(a), text: "Support: collector mounting at its tilt", words: [collector clip, tilt], symbols: [collector], needs: [array.tilt, collector.length], rules: [array-tilt], when: "collectors"}
  - {number: E-2.f(3)(b), text: "Support: mounting to the roof", words: [support base], when: "collectors"}
  - {number: E-2.f(3)(c), text: "Support: aluminum with stainless steel hardware", words: [hardware], needs: [array.support.material, array.support.hardware], rules: [support-material], when: "collectors ufc"}
  - {number: E-2.f(3)(d), text: "Support: design loads", words: [design loads], needs: [collector.filled_weight, array.support.weight, array.support.wind_load, array.support.snow_load], rules: [structural-review], when: "collectors"}
  - {number: E-2.f(4), text: "Mounting of the collector sensor", words: [collector sensor], rules: [collector-sensor], when: "pumped liquid collectors"}
  - {number: E-2.f(5), text: "Weathertight pipe penetration that allows for expansion", words: [penetration, weathertight], needs: [site.design_low or site.weather], rules: [roof-penetrations]}
  - {number: E-2.f(6), text: "Pipe support that allows for expansion", words: [pipe support, slide], needs: [site.design_low or site.weather], rules: [thermal-expansion], when: "liquid collectors"}
