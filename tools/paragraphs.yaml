# Every numbered paragraph of UFC 3-440-01 (2002) that has text of its own, for docs/coverage.md.
#
# A rule that cites a paragraph is listed under it without being named here.
# about  its subject, in our words
# rules  other rules that judge what it asks
# why    why it has no rule, or what its rules leave out

"Chapter 1: Introduction":
  - {number: 1-1 to 1-4, about: "Purpose, scope and references", why: Asks nothing of a design.}

"Chapter 2: Requirements":
  - {number: 2-1, about: A feasibility study is required by law, rules: [feasibility-savings, system-choice]}
  - {number: 2-2.1, about: Screening tool, why: A step before there is a design.}
  - {number: 2-2.2, about: Life-cycle cost analysis}
  - {number: 2-3.1, about: Choosing by life-cycle savings}
  - {number: 2-3.2, about: Which applications pay, why: Background.}
  - {number: 2-4, about: Funding, why: Background.}

"Chapter 3: System selection, planning and coordination":
  - {number: 3-1, about: Introduction, why: Background. The sun and the azimuth are mirrored for the southern hemisphere.}
  - {number: 3-2, about: The two standard systems, why: "A design is closed-loop or direct, and one that disagrees with its piping is an input error."}
  - {number: 3-2.1, about: Closed-loop system, rules: [fluid-type]}
  - {number: 3.2.1.1.1, about: Collector loop, rules: [pump-per-loop, expansion-tank-location, exchanger-arrangement]}
  - {number: 3.2.1.1.2, about: Storage loop and backup heater, rules: [pump-per-loop, control-wiring]}
  - {number: 3-2.1.2, about: Design precautions, why: Introduces the next four.}
  - {number: 3.2.1.2.1, about: Check valve, rules: [check-valve]}
  - {number: 3.2.1.2.2, about: Protecting the loop, rules: [air-vent-high-points, expansion-tank-volume, relief-setting]}
  - {number: 3.2.1.2.3, about: Air vent, rules: [air-vent-high-points, air-vent-manual]}
  - {number: 3.2.1.2.4, about: Mixing valves}
  - {number: 3-2.2, about: Direct system, rules: [direct-water-quality]}
  - {number: 3.2.2.1.1, about: Its collector loop, rules: [pump-per-loop]}
  - {number: 3.2.2.1.2, about: Its tank and backup heater, rules: [backup-heater]}
  - {number: 3-2.2.2, about: Its water supply, rules: [direct-water-quality]}
  - {number: 3-3, about: System selection, rules: [load-size, direct-freezing, direct-water-quality], why: "Figure 3-3 is a picture, so it is read from its notes and from D-2.a."}
  - {number: 3-3 note 1, about: Packaged systems, rules: [load-size]}
  - {number: 3-3 note 2, about: Freezing days, rules: [direct-freezing], why: "The record of a whole service life is the designer's to search."}
  - {number: 3-3 note 3, about: Water quality, rules: [direct-water-quality]}
  - {number: 3-3 note 4, about: Very large systems}
  - {number: 3-3 note 5, about: Strength of the glycol}
  - {number: 3-4, about: System layout, rules: [structural-review, equipment-room]}
  - {number: 3-4.1.1, about: Typical collectors, why: "Typical figures, not limits."}
  - {number: 3-4.1.2, about: Array size, rules: [array-area-match]}
  - {number: 3-4.1.3, about: Tilt, rules: [array-tilt]}
  - {number: 3-4.1.4, about: Azimuth, rules: [array-azimuth]}
  - {number: 3-4.1.5, about: Banks}
  - {number: 3-4.1.6, about: Row spacing}
  - {number: 3.4.1.6.1, about: Azimuth and step in Figure 3-5, rules: [row-spacing]}
  - {number: 3.4.1.6.2, about: Pitched roofs, rules: [row-spacing], why: A pitch enters as the step between the banks' levels.}
  - {number: 3.4.1.6.3, about: Layouts and roof area, rules: [array-fit], why: The preference for few and long banks is not judged.}
  - {number: 3-4.1.7, about: Support structure, rules: [structural-review], why: The support's share of the cost is not judged.}
  - {number: 3-4.2.1, about: Tank size, rules: [storage-ratio], why: The preference for upright tanks is not judged.}
  - {number: 3.4.2.2.1, about: Tank location}
  - {number: 3.4.2.2.2, about: Tank support}
  - {number: 3-4.2.3, about: Legionella}
  - {number: 3-4.3, about: Room for equipment and pipe chases, rules: [equipment-room, roof-penetrations]}
  - {number: 3-4.4.1, about: Control strategy, rules: [control-differentials, control-wiring]}
  - {number: 3.4.4.1.1, about: Starting and stopping the pumps}
  - {number: 3.4.4.1.2, about: Freeze protection, rules: [glycol-concentration, glycol-climate, direct-freezing]}
  - {number: 3.4.4.1.3, about: Over-temperature protection, rules: [expansion-tank-acceptance, storage-relief]}
  - {number: 3.4.4.1.4, about: Auxiliary switches}
  - {number: 3-4.4.2, about: Location of controls, rules: [equipment-room]}
  - {number: 3-5, about: Coordination, why: "A duty to inform others, which a design cannot show."}
  - {number: 3-5.1.1, about: The roof, rules: [array-shading, array-access, roof-penetrations]}
  - {number: 3.5.1.2.1, about: Location of the equipment room, rules: [equipment-room]}
  - {number: 3.5.1.2.2, about: Design of the equipment room, rules: [equipment-room]}
  - {number: 3-5.2.1, about: Design of the support, rules: [structural-review]}
  - {number: 3-5.2.2, about: Roof loading, rules: [structural-review]}

"Chapter 4: System design":
  - {number: 4-1, about: Introduction, why: Asks nothing of a design.}
  - {number: 4.2.1.1.1, about: Absorber construction}
  - {number: 4.2.1.1.2, about: Absorber surface, rules: [collector-construction]}
  - {number: 4.2.1.1.3, about: Collector manifold}
  - {number: 4.2.1.1.4, about: Glazing, rules: [collector-construction]}
  - {number: 4.2.1.1.5, about: Collector insulation, rules: [collector-construction]}
  - {number: 4-2.1.2, about: Collector data and size, rules: [bank-size], why: Each rule that uses a figure of the collector asks for it.}
  - {number: 4-2.2.1, about: Layout and terms, why: Definitions.}
  - {number: 4.2.2.1.1, about: The array, why: Definitions.}
  - {number: 4.2.2.1.2, about: Manifolds, why: A design does not give the size of the collector's own risers.}
  - {number: 4-2.2.2, about: Flow balancing, rules: [bank-balancing-valve]}
  - {number: 4-2.2.3, about: Reverse return}
  - {number: 4.2.2.3.1, about: Which corner returns, rules: [reverse-return]}
  - {number: 4.2.2.3.2, about: Stepped rows, rules: [reverse-return, pump-capacity]}
  - {number: 4-2.2.4, about: Final layout and area, why: "`preheat draw` writes the note to build the piping as shown."}
  - {number: 4.2.2.5.1, about: The 30 percent rule}
  - {number: 4.2.2.5.2, about: Pressure drop across a bank, rules: [manifold-ratio, bank-size]}
  - {number: 4.2.2.6, about: Pipe sizing, rules: [pipe-velocity, manifold-ratio]}
  - {number: 4.2.2.6.1, about: Design flows, rules: [pipe-velocity, bank-flow-balance]}
  - {number: 4.2.2.6.2, about: Friction and velocity}
  - {number: 4.2.2.6.3, about: Sizing a manifold}
  - {number: 4-2.2.7, about: "Valves, drains and vents of the array", rules: [valve-types, bank-relief, bank-drain, drain-low-points, thermal-expansion]}
  - {number: 4-2.2.8, about: Thermal expansion}
  - {number: 4-3.1, about: Tank construction}
  - {number: 4-3.2, about: Tank size, rules: [structural-review]}
  - {number: 4-3.3, about: Storage loop flow}
  - {number: 4-4.1, about: Transport design, why: Asks nothing of a design.}
  - {number: 4-4.1.1, about: Heat transfer fluid}
  - {number: 4.4.1.2.1, about: Heat exchanger analysis}
  - {number: 4.4.1.2.2, about: Heat exchanger sizing}
  - {number: 4.4.1.2.3, about: Heat exchanger specification}
  - {number: 4.4.1.3.1, about: Pipe size to the array, why: "A pipe larger than the manifold costs more but does no harm, and is not judged."}
  - {number: 4.4.1.3.2, about: Pipe materials}
  - {number: 4.4.1.3.3, about: Pipe insulation}
  - {number: 4.4.1.4.1, about: Expansion tank, rules: [equipment-room]}
  - {number: 4.4.1.4.2, about: Acceptance volume}
  - {number: 4.4.1.4.3, about: Design pressures, rules: [relief-setting]}
  - {number: 4.4.1.4.4, about: Total volume and bladder, rules: [expansion-tank-type, wetted-materials]}
  - {number: 4.4.1.5.1, about: Isolation valves, rules: [bank-relief, loop-relief], why: A ball valve passes where a gate valve would do.}
  - {number: 4.4.1.5.2, about: Thumb valves, rules: [instrument-details]}
  - {number: 4.4.1.5.3, about: Drain valves}
  - {number: 4.4.1.5.4, about: Check valves}
  - {number: 4.4.1.5.5, about: Pressure relief valves, why: Local rules on the discharge are the designer's to meet.}
  - {number: 4.4.1.5.6, about: Temperature-pressure relief valves}
  - {number: 4.4.1.5.7, about: Air vents, rules: [air-vent-high-points]}
  - {number: 4.4.1.5.8, about: Strainers}
  - {number: 4.4.1.6.1, about: Pumps, rules: [control-wiring]}
  - {number: 4.4.1.6.2, about: Pressure drop round a loop}
  - {number: 4.4.1.6.3, about: Pump sizing, why: "The UFC sets no limit on oversizing, so none is judged."}
  - {number: 4-4.2.1, about: Schematic, why: "`preheat draw` draws it."}
  - {number: 4-4.2.2, about: Construction details, why: Introduces the next two.}
  - {number: 4.4.2.2.1, about: Valving off components, rules: [bank-isolation]}
  - {number: 4.4.2.2.2, about: Roof penetrations}
  - {number: 4-5, about: Controls, why: Introduces what follows.}
  - {number: 4-5.1, about: Controller, rules: [elapsed-time-meters]}
  - {number: 4-5.2, about: Kind of sensor}
  - {number: 4-5.2.1, about: Collector sensor, why: Whether its bank is the nearest to the roof penetration is not judged.}
  - {number: 4-5.2.2, about: Tank sensor}
  - {number: 4-5.2.3, about: Sensor wiring}
  - {number: 4-5.3, about: Monitoring, why: Introduces what follows.}
  - {number: 4-5.3.1, about: Pressure gauges}
  - {number: 4-5.3.2, about: Thermometers}
  - {number: 4-5.3.3, about: Flow indicators, rules: [wetted-materials]}
  - {number: 4-5.3.4, about: Elapsed time meters}
  - {number: 4-5.3.5, about: Btu meter}
  - {number: 4-6.1, about: Fall protection}
  - {number: 4-6.2, about: Lockout}
  - {number: 4-7, about: Case study, why: Points to Appendix G.}

"Appendices A to C, F and G":
  - {number: Appendix A, about: References, why: Asks nothing of a design.}
  - {number: Appendix B, about: Hot water loads, rules: [load-size], why: Table B-1 gives the load from `load.building` and `load.count`.}
  - {number: Appendix C, about: Water quality}
  - {number: Appendix F, about: Fundamentals, why: "Background to chapters 3 and 4, where its limits are cited."}
  - {number: F-6.e(2), about: Types of heat exchanger}
  - {number: Appendix G, about: The Fort Huachuca installation, why: "A case study. `fixtures/fort-huachuca.yaml` holds it as a design."}
