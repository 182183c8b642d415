# The paragraphs that several kinds of system share, in the order that the sheets give them.
#
# A paragraph may stand under a condition (traits.py). Of several under one dash, the first that applies is
# written. KINDS stands for the paragraphs of kinds.yaml, and other capitals for those of controls.py.
# blanks.py fills what is in braces.

# For the UFC's two systems, note n answers E-2.a(n), so one that does not apply keeps its place.
notes:
  - pumped liquid collectors: >-
      Basis of design, each collector: net aperture {aperture}; fluid volume {collector volume}; gross size
      {gross size}; design flow (CFR) {collector flow}; pressure drop at that flow {collector drop}; internal
      manifold {manifold}.
    liquid collectors: >-
      Basis of design, each collector: net aperture {aperture}; fluid volume {collector volume}; gross size
      {gross size}; filled weight {filled weight}.
    collectors: "Basis of design, each collector: net aperture {aperture}; gross size {gross size}."
  - standard separate-fluid: >-
      System: calculated net aperture {calculated area}; installed {installed area}; collector loop flow (AFR)
      {array flow}; {storage loop}; collector loop fluid {fluid}; collector loop pressure drop, in head of
      water and corrected for glycol, {loop drop}.
    standard: >-
      System: calculated net aperture {calculated area}; installed {installed area}; collector loop flow (AFR)
      {array flow}; collector loop pressure drop {loop drop} of water.
    pumped liquid collectors: >-
      System: installed net aperture {installed area}; collector loop flow (AFR) {array flow}; fluid {fluid};
      friction round the loop {loop drop} of water.
    uses-air: "System: installed net aperture {installed area}; air flow {air flow}."
    collectors: "System: installed net aperture {installed area}."
  - KINDS
  - glycol ufc: >-
      Fill the collector loop only with food-grade, uninhibited propylene glycol and distilled water. Design
      solution, by volume: {fluid}. Fit a tamper-resistant seal to every fill port and drain.
    glycol: "Fill the collector loop only with the design solution, by volume: {fluid}. Label every fill port with it."
    potable-loop: >-
      Heat transfer fluid: potable water circulates through the collectors. Add nothing to it, and use only
      materials that are fit for potable water.
  - pressurised pumped ufc: >-
      Select each heat exchanger{found:heat-exchanger} for at least this duty. Hot side in at {hot in} and out
      at {hot out} or less, flow {collector loop flow}, {fluid}. Cold side in at {cold in}, {cold side}.
    standard: "Heat exchanger: not used in a direct system."
    has:heat-exchanger: Select each heat exchanger ({tags:heat-exchanger}) as scheduled.
  - standard or rule:bank-balancing-valve liquid: >-
      Pipe sizes are nominal and as marked: {pipe sizes}. Pipe the array exactly as shown. Do not shorten or
      resize any run, even one that looks needless: the balance of flow between banks depends on it.
    liquid: "Pipe sizes are nominal and as marked: {pipe sizes}. Do not reroute or resize any run."
    else: "Duct and pipe sizes are nominal and as marked: {pipe sizes}. Do not reroute or resize any run."
  - pressurised pumped: Connect each collector loop's expansion tank{found:expansion-tank} near the pump inlet.
    pressurised: Connect the collector loop's expansion tank{found:expansion-tank} with no valve between them.
    standard: "Collector loop expansion tank: not used in a direct system."
  - pressurised glycol ufc: >-
      Bladders in the collector loop shall be compatible with propylene glycol and water. Design material:
      {bladders}.
    pressurised: "Bladders in the collector loop shall be compatible with its fluid. Design material: {bladders}."
    standard: "Expansion tank bladder: not used in a direct system."
  - pressurised pumped or liquid collectors rule:check-valve no-drains no-pool: >-
      Provide a spring check valve{lacking:check-valve} between each collector pump and the array, to stop
      reverse thermosiphoning.
  - pumped liquid collectors tank: Provide isolation valves on both sides of every bank, pump, tank and other major component.
    else: Provide isolation valves on both sides of each major piped component, as shown.
  - liquid collectors ufc no-drainback: >-
      Provide a pressure relief valve on every bank{lacking:relief-valve}, set at no more than {relief limit}.
      No valve that can be closed shall lie between it and its bank.
    liquid collectors: >-
      Provide a pressure relief valve on every bank that valves can shut in, set as scheduled. No valve that
      can be closed shall lie between it and its bank.
  - liquid rule:bank-balancing-valve: >-
      Provide a manual, calibrated balancing valve{lacking:balancing-valve} at every bank outlet. See the bank
      schedule for settings.
  - liquid rule:bank-drain: >-
      Provide a drain valve{lacking:drain} at the low point of each bank, inside its isolation valves.
  - standard: Fit a thumb valve to any pressure gauge or flow indicator that is not made for constant use.
  - pressurised rule:fill-drains: >-
      Provide a drain valve at every low point. For filling, provide two at the bottom of each collector loop,
      ahead of the pump, with a gate valve between them.
    potable-loop looped no-drainback: Provide a drain valve at every low point. The loop fills from the water supply.
    else: Provide a drain valve at every low point of the piping.
  - tank vented: The storage tank is vented, and needs no temperature-pressure relief valve. Keep its vent open.
    tank ufc: >-
      Provide a temperature-pressure relief valve{lacking:tp-relief-valve} on each storage tank, set at no more
      than {tank relief pressure} and {tank relief temperature}.
    tank: Provide a temperature-pressure relief valve{lacking:tp-relief-valve} on each storage tank, set as scheduled.
  - liquid collectors pumped rule:air-vent-high-points rule:air-vent-manual: >-
      Provide a manual air vent{lacking:air-vent} at every high point. Do not use automatic vents.
    liquid no-drains no-pool: Provide an air vent at every high point where air could collect.
  - pumped liquid collectors: >-
      Mount the collector sensor in the top manifold between two collectors, or on the absorber plate only if
      the manufacturer fits it. Design location: {sensor places}.
  - pumped tank rule:storage-sensor: >-
      Mount the storage sensor{lacking:temperature-sensor} in a well at the bottom of the storage tank.
  - pumped: "Run sensor wiring in conduit, apart from power wiring. Design conduit: {conduit}."
  - ufc pumped tank separate-fluid liquid collectors: >-
      Provide pressure gauges{lacking:pressure-gauge}, rated for at least {gauge rating}, on both sides of each
      pump, at every heat exchanger port, and on each storage tank.
    ufc pumped tank collectors: >-
      Provide pressure gauges{lacking:pressure-gauge}, rated for at least {gauge rating}, on both sides of each
      pump, and on each storage tank.
    has:pressure-gauge: Provide pressure gauges where shown.
  - ufc tank separate-fluid liquid pumped collectors: >-
      Provide thermometers{lacking:thermometer} at every heat exchanger port, and at the top and bottom of each
      storage tank.
    ufc tank collectors: Provide thermometers{lacking:thermometer} at the top and bottom of each storage tank.
    has:thermometer: Provide thermometers where shown.
  - liquid collectors rule:flow-indicators: >-
      Provide a flow indicator{lacking:flow-indicator} in each loop, after the pump and at least five pipe
      diameters downstream of any other fitting.
  - liquid collectors rule:elapsed-time-meters: Provide an elapsed time meter on each solar pump{found:pump}.
  - has:btu-meter tank: Install each Btu meter{found:btu-meter} to measure across the {metered}.
    standard: A Btu meter is optional. If one is added, install it to measure across the {metered}.

sequence:
  - pumped liquid collectors tank: >-
      A differential temperature controller compares the collector sensor with the storage sensor.{each system}
  - pumped liquid collectors tank: >-
      Start a system's pumps ({loop pumps}) when its collectors are {on} or more warmer than the bottom of
      {sensed tank}.
  - pumped liquid collectors tank: Stop when the difference falls below {off}.
  - STANDBY
  - KINDS
  - hot-water tank potable-tank no-one-tank: >-
      Cold water is preheated in the storage tank, then passes through the backup heater, which runs on its own
      thermostat. Heater setting: {setting:backup-heater}. Mixing valve setting: {setting:mixing-valve}.
    hot-water tank no-potable-tank no-one-tank: >-
      Cold water is preheated through its heat exchanger, and never mixes with the tank's water. It then passes
      through the backup heater, which runs on its own thermostat. Heater setting: {setting:backup-heater}.
      Mixing valve setting: {setting:mixing-valve}.
  - pumped collectors: HIGH LIMITS
  - NORMAL POSITIONS
  - potable-loop tank rule:direct-disinfection: LEGIONELLA
  - DISINFECTION
  - glycol pressurised pumped: >-
      The glycol is the only freeze protection. If the pumps stop in sunshine, the collectors may boil and push
      their fluid into the expansion tank; never valve that tank off.
    glycol pressurised: The glycol is the collectors' only freeze protection. Never valve the expansion tank off.
    direct collectors no-pool: A direct system has no freeze protection. Drain the array if a frost is ever forecast.
    liquid collectors no-drains no-recirculates no-pool: >-
      The water in the collectors has no freeze protection. Drain them and their piping if a frost is ever
      forecast.
  - pumped: "{controller}"

installation:
  - ASSUMED
  - liquid rule:bank-balancing-valve: >-
      Pipe the array exactly as drawn. Some return piping may look needless, but it evens out the paths through
      the banks. Make no change without the designer's written consent.
    else: Build the system exactly as drawn. Make no change without the designer's written consent.
  - KINDS
  - rule:pipe-material liquid: "Use copper tube, and only {allowed solders} solder. Design solder: {solders}."
    else: Use the pipe that is scheduled, joined as its manufacturer directs.
  - standard or liquid tank collectors ufc: >-
      Keep iron, steel and galvanized parts out of the collector loop; stainless steel is allowed. Fit a
      dielectric coupling wherever copper meets a tank.
    else: Fit a dielectric coupling wherever unlike metals meet.
  - ufc liquid collectors looped rule:pipe-insulation: >-
      After the pressure test, insulate the solar pipe, fittings and valve bodies to at least
      {pipe insulation}, as scheduled. Collector loop insulation shall stand {rating near collectors} within
      {near collectors} of an absorber and {insulation rating} elsewhere. Outdoors, jacket it against weather and
      sunlight. Leave handles, vents and drains clear.
    else: >-
      After the pressure test, insulate the piping as scheduled. Outdoors, jacket the insulation against weather
      and sunlight. Leave handles, vents and drains clear.
  - tank rule:storage-insulation: >-
      Where a storage tank is not factory-insulated to {tank insulation}, add insulation on site to reach that.
      Leave nameplates and relief valves exposed.
  - liquid no-drainback no-thermosiphon: >-
      Pitch piping to the drains, and let it expand as the details show. Lay expansion loops level.
  - standard or has:relief-valve or has:tp-relief-valve: >-
      Pipe each relief valve's discharge to a floor drain or a container, as scheduled and as local rules
      require, so that hot fluid can hurt no one.
  - pumped liquid collectors: >-
      Keep the collectors covered until the loop is full and the pumps can run. Never work on a hot array.
    collectors: Keep the collectors covered until start-up. Never work on a hot array.
  - pumped liquid: >-
      Give each pump its own disconnect that can be locked off. Provide fall protection for work at height.
    pumped: >-
      Give each fan and pump its own disconnect that can be locked off. Provide fall protection for work at
      height.
    else: Provide fall protection for work at height.
  - EXISTING

mixing:
  - glycol ufc: >-
      Use only food-grade, uninhibited propylene glycol and distilled water. Never use ethylene glycol,
      automotive antifreeze or tap water. Design solution, by volume: {fluid}.
    glycol: "Mix with distilled or deionized water, never tap water. Design solution, by volume: {fluid}."
  - glycol pressurised: >-
      Each loop takes {fill volume} in its collectors, pipes and expansion tank. That is {glycol volume} of
      undiluted glycol and {water volume} of water. Mix more, in the same proportion, for the heat exchanger, the
      fill pump and its hoses.
  - glycol: >-
      Mix in a clean container before filling, never in the loop. Test with a refractometer: the solution should
      freeze at about {freezing point}.

filling:
  - liquid collectors pumped: >-
      Fill only with the collectors covered or cold. Flush the piping, clean the strainers, and pressure test
      below the lowest relief setting and equipment rating.
    liquid collectors: >-
      Fill only with the collectors covered or cold. Flush the piping, and pressure test below the lowest relief
      setting and equipment rating.
    else: Flush the piping, clean the strainers, and pressure test below the lowest equipment rating.
  - tank potable-tank: >-
      Fill the storage tank and its piping with potable water, venting air at a hot tap. Disinfect it as the
      plumbing code requires.
    tank vented: Fill the storage tank with clean water, leaving room under its overflow for the water to expand.
    tank: Fill the storage tank and its piping with clean water, and vent the air at their high points.
  - hot-water tank no-potable-tank: >-
      Fill the domestic piping and its heat exchanger with potable water, venting air at a hot tap. Disinfect
      them as the plumbing code requires.
  - pressurised: >-
      Drain all test water from the collector loop. With no pressure in the loop, set the expansion tank's air
      precharge to {precharge}.
    potable-loop pumped no-drains: >-
      Open the loop's isolation and balancing valves, and let the water supply fill the collector loop slowly.
      The fill pressure is that of the supply.
    direct tank collectors: Open the loop's isolation and balancing valves, and fill the collector loop slowly from the tank.
  - pressurised rule:fill-drains: >-
      Open the loop's isolation and balancing valves. Shut the gate valve between the two fill drains. Pump the
      solution in at the drain downstream of that valve, and return the other drain to the container.
    pressurised: Open the loop's valves, and feed the fluid in slowly at its lowest drain.
  - pressurised pumped: Circulate until no air comes back. Open each air vent, lowest first, until it runs clear.
    direct tank collectors or recirculates or pressurised: >-
      Open each air vent, lowest first, until it runs clear. Shut it, and check every joint for leaks.
  - pressurised rule:fill-drains: >-
      Shut the return drain and pump up to the fill pressure, cold, at the expansion tank: {fill pressure}. That
      leaves {pressure at top} at the top of the loop.
    pressurised: >-
      Bring the loop up to the fill pressure, cold, at the expansion tank: {fill pressure}. That leaves
      {pressure at top} at the top of the loop.
  - pressurised rule:fill-drains: >-
      Shut the fill drain, open the gate valve, and fit tamper-resistant seals to all drains and fill ports.
  - KINDS

start-up:
  - pumped: Check both sensors against a thermometer, and set the controller's differentials.
  - pumped liquid no-drains no-pool: Run the pumps by hand and check their rotation. Vent the high points again.
    pumped liquid: Run the pumps by hand and check their rotation.
  - pumped liquid collectors: "Throttle each pump at its discharge to the design flow: {design flows}."
  - liquid rule:bank-balancing-valve: >-
      Set each balancing valve to its scheduled flow, correcting the reading for the fluid. Recheck the total
      flow, then lock and mark every setting.
  - KINDS
  - pumped liquid collectors tank: >-
      Uncover the collectors and switch to automatic. See that the pumps start and stop at the set differentials.
  - standard or pressurised pumped: >-
      After a week, vent again, clean the strainers and check the cold pressure. Fill in the record below.
    pumped: After a week, clean the strainers and check every joint. Fill in the record below.
    else: After a week, check every joint. Fill in the record below.

# What the contractor measures, and after the bar what the design expects.
record:
  - pumped: On differential | {on}
  - pumped: Off differential | {off}
  - KINDS

tank detail:
  - pumped potable-tank: >-
      Provide at least two connections each at top and bottom: cold water and solar draw at the bottom, solar
      return and hot water at the top. Put the storage sensor in a well near the solar draw. See the schematic
      for all valves and instruments.
    else: Provide the connections shown. See the schematic for all valves and instruments.
  - ufc potable-tank: Line the tank with {allowed linings}. Insulate it to {tank insulation} or better.
    else: Line and insulate the tank as scheduled.

pump detail:
  - Fittings are shown in the order of flow. Throttle a pump only at its discharge.
  - Join the pump with unions or flanges, and support the pipe so that it puts no load on the pump.
  - pressurised rule:fill-drains: >-
      To fill, shut the gate valve between two drains, pump in at the downstream drain and let air out at the
      other.
  - KINDS

sensor detail:
  - "Collector sensor location in the design: {sensor places}."
  - >-
    Put a well between two collectors of a bank near the pipe penetration. Only the manufacturer may fit a
    sensor to the absorber. Use no iron or steel in the well.
  - Pull spare conductors, keep their colors the same throughout, and leave every box accessible.

pitch:
  - drainback no-pool: >-
      Pitch every level run {pitch} down toward {reservoir}, with no pockets. The profile's arrows point
      downhill. It follows one bank, and may leave out minor fittings.
    thermosiphon: >-
      Pitch every level run {pitch} up toward the storage tank, with no pockets. The profile's arrows point
      downhill. It follows one bank, and may leave out minor fittings.
    liquid looped: >-
      Pitch every level run {pitch} down to a drain, with no pockets. The profile's arrows point downhill. It
      follows one bank, and may leave out minor fittings.
    liquid: Pitch every level run {pitch} down to a drain, with no pockets.

chase:
  - pumped liquid: Run the supply, the return and the sensor conduit to the roof in a pipe chase.
    pumped: Run both ducts and the sensor conduit to the roof in a chase.
    else: Run the piping to the roof in a pipe chase.

# The floor drain, then the control panel.
equipment room:
  - tank no-vented: >-
      Provide a floor drain near the storage tank's relief valve. Pipe every relief valve's discharge where it
      cannot scald anyone.
    else: Provide a floor drain. Pipe every discharge where it cannot scald anyone.
  - pumped: >-
      Mount the control panel where it is easy to see and reach, and give each pump its own lockable disconnect.
