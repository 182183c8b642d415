# The design checklist of UFC 3-440-01 (2002), Appendix D, under its own numbers and in our words.
#
# An item is judged by the rules that name it, or a heading above it, in their `checklist` field.
# heading   the text of a line that only introduces the items under it
# shows     a label for each answer of answers.py that the item quotes
# measures  the checks that judge it, where a rule that names it has others too; [] for a figure that none judges
# about     a key of scopes.py, where only the findings about that part of the system judge it
# also      more rules that judge it, where a rule of another pack does not name it
# needs     a field without which its rules see only a part of it, so that a person must judge the rest
# person    whether a person must judge it, whatever the rules find
# only      closed or direct, where it is for one kind of system
# when      a condition of drawings/traits.py. Other systems than the UFC's two list the item only where it holds

- {number: D-1, heading: Feasibility study}
- {number: D-1.a, heading: General information}
- {number: D-1.a(1), text: Where the site is, shows: {Site: site}}
- {number: D-1.a(2), text: Estimated hot water load, shows: {Load: daily_load}, measures: [], when: "hot-water"}
- {number: D-1.a(3), text: Fuel of the backup heater, shows: {Fuel: backup_fuel}, when: "hot-water"}
- {number: D-1.a(4), text: Local fuel prices, shows: {Price: fuel_price}}
- {number: D-1.b, heading: Results of the study}
- {number: D-1.b(1), text: "A system saves money over its life; if none does, the design stops here", when: "ufc collectors"}
- {number: D-1.b(2), text: The system with the greatest life-cycle savings, shows: {System designed: system}, person: true, when: "ufc collectors"}
- {number: D-1.b(3), text: Discounted payback, shows: {Payback: payback}, when: "ufc collectors"}
- {number: D-1.b(4), text: "Calculated array area; a very large array is split into separate systems", shows: {Calculated area: calculated_area}, when: "standard"}
- {number: D-1.b(5), text: Latitude of the site, shows: {Latitude: latitude}, measures: []}

- {number: D-2, heading: "System selection, planning and coordination"}
- {number: D-2.a, heading: Kind of system}
- {number: D-2.a(1), text: The load is large enough for a built-up system, when: "standard"}
- {number: D-2.a(2), text: Whether the site freezes, shows: {Freezes: freezes}}
- {number: D-2.a(3), text: "Heating degree days, which decide the glycol's strength", shows: {Degree days: degree_days}, when: "glycol"}
- {number: D-2.a(4), text: The kind of system chosen, shows: {System: system}}
- {number: D-2.a(4)(a), text: "Closed loop: strength of the glycol", shows: {Fluid: fluid}, also: [glycol-climate, glycol-freezing-point], only: closed, when: "glycol"}
- {number: D-2.a(4)(b), text: "Direct: the water's Ryznar index", only: direct, when: "potable-loop"}
- {number: D-2.a(4)(c), text: "Direct: the index shows neither scale nor corrosion", only: direct, when: "potable-loop"}
- {number: D-2.a(4)(d), text: "Direct: the water is treated if it needs to be", shows: {Treatment: treatment}, only: direct, when: "potable-loop"}
- {number: D-2.b, heading: Coordination}
- {number: D-2.b(1), heading: Architectural}
- {number: D-2.b(1)(a), text: "The roof has clear space for the array, and a way up", also: [bank-place], when: "collectors"}
- {number: D-2.b(1)(b), text: No building or planting shades the array, needs: site.obstructions, when: "collectors"}
- {number: D-2.b(1)(c), text: "An equipment room, pipe chases and roof access are provided", person: true}
- {number: D-2.b(2), heading: Structural}
- {number: D-2.b(2)(a), text: The roof can carry the solar system, person: true}
- {number: D-2.b(2)(b), text: The array's support is aluminum, when: "collectors ufc"}
- {number: D-2.c, heading: Array layout and roof area}
- {number: D-2.c(1), text: "Fewest collectors: the calculated area in 4 by 10 ft units", shows: {Collectors: fewest_collectors}, measures: [], when: "standard"}
- {number: D-2.c(2), text: "Most collectors: the calculated area in 4 by 8 ft units", shows: {Collectors: most_collectors}, measures: [], when: "standard"}
- {number: D-2.c(3), text: "Banks are of one allowed size, and the collector is large enough", shows: {Collectors in a bank: bank_size, Collector: collector_area}, when: "liquid collectors rule:bank-size"}
- {number: D-2.c(4), text: Least spacing at which rows do not shade one another, when: "collectors"}
- {number: D-2.c(5), heading: The layout meets these conditions}
- {number: D-2.c(5)(a), text: The array faces near enough to the equator, when: "collectors rule:array-azimuth"}
- {number: D-2.c(5)(b), text: Every bank has the same number of collectors, when: "collectors ufc"}
- {number: D-2.c(5)(c), text: "Rows are spaced or raised clear of shade", when: "collectors"}
- {number: D-2.c(5)(d), text: "The layout is symmetrical, so that it can be piped in reverse return", person: true, when: "liquid collectors rule:reverse-return"}
- {number: D-2.c(5)(e), text: "Nothing else on the roof is in the way", also: [bank-place, pipe-place], when: "collectors"}
- {number: D-2.c(6), text: The architect or project manager has accepted the layout, person: true, when: "collectors"}
- {number: D-2.c(7), text: Total collector area of the final layout, when: "standard"}
- {number: D-2.d, heading: Size of the equipment room}
- {number: D-2.d(1), text: "Room for the storage tank, which goes outdoors only if it must", shows: {Storage: storage}, measures: [tank_location], person: true, when: "tank"}
- {number: D-2.d(2), text: "Room for the heat exchanger, and to pull its tubes or plates", shows: {Exchanger: exchanger}, person: true, only: closed, when: "has:heat-exchanger liquid"}
- {number: D-2.d(3), text: Room for the expansion tank, shows: {Volume: expansion_volume}, measures: [], person: true, only: closed, when: "pressurised"}
- {number: D-2.d(4), text: "Room for pumps, piping, the control panel and drums of glycol", person: true, when: "glycol pumped"}
- {number: D-2.d(5), text: Maintenance staff can reach all of the equipment, person: true}

- {number: D-3, heading: System design}
- {number: D-3.a, heading: Collector subsystem}
- {number: D-3.a(1), text: The collector is a flat plate, when: "standard"}
- {number: D-3.a(1)(a), text: Temperature rating, measures: [collector_max_temperature], when: "liquid collectors"}
- {number: D-3.a(1)(b), text: Pressure rating, measures: [collector_max_pressure], when: "liquid collectors"}
- {number: D-3.a(1)(c), text: Intercept and slope of the rated efficiency, when: "rule:collector-performance"}
- {number: D-3.a(1)(d), text: Absorber and flow passages of copper, measures: [collector_absorber], when: "rule:collector-construction"}
- {number: D-3.a(1)(e), text: Absorber coated with black chrome, measures: [collector_coating], when: "rule:collector-construction"}
- {number: D-3.a(1)(f), text: Internal manifold, when: "rule:collector-manifold"}
- {number: D-3.a(1)(g), text: One cover of low-iron tempered glass, measures: [collector_glazing_sheets, collector_glazing_material], when: "rule:collector-construction"}
- {number: D-3.a(1)(h), text: "Insulation of fibrous glass, polyisocyanurate or polyurethane", measures: [collector_insulation], when: "rule:collector-construction"}
- {number: D-3.a(2), heading: The collector's design parameters}
- {number: D-3.a(2)(a), text: "Area of one collector, Ac", when: "collectors"}
- {number: D-3.a(2)(b), text: Size of one collector, shows: {Size: collector_size}, when: "collectors"}
- {number: D-3.a(2)(c), text: "Design flow of one collector, CFR", shows: {Flow: collector_flow}, also: [collector-flow], when: "pumped liquid collectors"}
- {number: D-3.a(2)(d), text: Pressure drop at that flow, shows: {Drop: collector_drop}, when: "pumped liquid collectors"}
- {number: D-3.a(2)(e), text: Size of the internal manifold, shows: {Size: collector_manifold}, when: "pumped liquid collectors"}
- {number: D-3.a(2)(f), text: Fluid in one collector, shows: {Volume: collector_volume}, when: "liquid collectors"}
- {number: D-3.a(3), heading: Array layout}
- {number: D-3.a(3)(a), text: Orientation, when: "collectors rule:array-azimuth"}
- {number: D-3.a(3)(b), text: Tilt against the latitude, when: "collectors rule:array-azimuth"}
- {number: D-3.a(3)(c), text: "Number of collectors, N", shows: {Collectors: collectors}, measures: [], when: "collectors"}
- {number: D-3.a(3)(d), text: Number of banks, shows: {Banks: banks}, when: "collectors"}
- {number: D-3.a(3)(e), text: "Collectors in each bank, B", when: "liquid collectors rule:bank-size"}
- {number: D-3.a(4), text: The array is piped in reverse return, when: "liquid collectors rule:reverse-return"}
- {number: D-3.a(4)(a), text: "System flow, AFR = CFR × N", shows: {Flow: array_flow}, when: "pumped liquid collectors"}
- {number: D-3.a(4)(b), text: "Bank flow, BFR = CFR × B", shows: {Flow: bank_flow}, when: "pumped liquid collectors"}
- {number: D-3.a(4)(c), text: Flow of each row, shows: {Flow: row_flow}, when: "pumped liquid collectors"}
- {number: D-3.a(4)(d), text: "Pipes meet the limits on the manifolds' pressure drop and on velocity (Figure D-1 is in the report)", when: "pumped liquid collectors"}
- {number: D-3.a(4)(e), text: Size of the banks' own manifold, shows: {Size: collector_manifold}, about: bank-manifolds, when: "pumped liquid collectors"}
- {number: D-3.a(4)(f), text: Sizes of the row manifolds, shows: {Sizes: row_manifolds}, about: row-manifolds, when: "pumped liquid collectors"}
- {number: D-3.a(4)(g), text: Sizes of the array's supply and return manifolds, shows: {Sizes: array_manifolds}, about: array-manifolds, when: "pumped liquid collectors"}
- {number: D-3.b, heading: Storage subsystem}
- {number: D-3.b(1), heading: Volume of the storage tank}
- {number: D-3.b(1)(a), text: Least volume for the collector area, shows: {Least: least_storage}, measures: [], when: "standard"}
- {number: D-3.b(1)(b), text: Greatest volume for the collector area, shows: {Most: most_storage}, measures: [], when: "standard"}
- {number: D-3.b(1)(c), text: The tank chosen lies between them, when: "tank rule:storage-ratio"}
- {number: D-3.b(2), heading: Flow of the storage loop}
- {number: D-3.b(2)(a), text: The storage loop's flow against the collector loop's, only: closed, when: "pumped liquid collectors tank rule:storage-flow"}
- {number: D-3.c, heading: Transport subsystem}
- {number: D-3.c(1), text: The heat transfer fluid and its strength, shows: {Fluid: fluid}, also: [glycol-climate, glycol-freezing-point, direct-fluid], when: "liquid collectors"}
- {number: D-3.c(2), text: "Kind of heat exchanger; a plate is preferred", shows: {Exchanger: exchanger}, only: closed, when: "has:heat-exchanger liquid"}
- {number: D-3.c(3), heading: Pipe sizes and pressure drops}
- {number: D-3.c(3)(a), text: "Size of the pipes to and from the array, within the limit on velocity", shows: {Sizes: main_sizes}, about: mains, when: "pumped liquid collectors"}
- {number: D-3.c(3)(b), text: "Pressure drop round the collector loop, corrected for its fluid", shows: {Drop: collector_loop_head}, about: collector-loops, when: "pumped liquid collectors"}
- {number: D-3.c(3)(c), text: Pressure drop round the storage loop, shows: {Drop: storage_loop_head}, about: storage-loops, only: closed, when: "pumped tank separate-fluid"}
- {number: D-3.c(4), text: The expansion tank is large enough in all, only: closed, when: "pressurised"}
- {number: D-3.c(4)(a), text: "It accepts the fluid of the collectors, and of the pipes level with or above them", also: [expansion-tank-reach], only: closed, when: "pressurised"}
- {number: D-3.c(4)(b), text: The fill pressure leaves enough at the top of the loop, only: closed, when: "pressurised"}
- {number: D-3.c(4)(c), text: The precharge is a little under the fill pressure, only: closed, when: "pressurised"}
- {number: D-3.c(5), heading: Pumps}
- {number: D-3.c(5)(a), text: The collector pump gives the system flow, also: [pump-flow, pump-circuit, short-circuit, valve-losses], about: collector-loops, when: "pumped liquid collectors"}
- {number: D-3.c(5)(b), text: The storage pump gives the storage flow, also: [pump-flow, pump-circuit, short-circuit, valve-losses], about: storage-loops, only: closed, when: "pumped tank separate-fluid"}
- {number: D-3.d, heading: Control subsystem}
- {number: D-3.d(1), heading: Monitoring}
- {number: D-3.d(1)(a), text: "Flow can be seen, and is metered only if data are to be collected", shows: {Flow indicators: flow_indicators}, person: true, when: "pumped liquid collectors"}
- {number: D-3.d(1)(b), text: There is a Btu meter only if data are to be collected, shows: {Btu meters: btu_meters}, person: true, when: "standard"}
