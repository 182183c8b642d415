# What each section and key of a design file means. The JSON Schema and the format reference quote these.
# `about` describes the section itself. A model also takes the descriptions of those it derives from.
Design:
  about: A solar water preheat system. A brief is a design without `components` and `runs`.
  format: The version of this file format.
  project: What the title blocks and reports say of the job.
  system: The type of system. It must agree with the piping.
  site: The place, its climate and its water.
  load: The hot water that is wanted.
  feasibility: What the feasibility study found, or in a brief, what it should aim at.
  economics: Prices and rates, from which life-cycle savings are computed.
  fluid: What fills the collector loop.
  collector: The one model of collector that the design uses.
  array: How the collectors are mounted.
  coordinates: The unit of bare coordinates. Output is in inch-pound units unless this is `m` or `mm`.
  roof: The roof that carries the array. Leave it out for a ground-mounted array.
  equipment_room: The room that holds the tank, pumps and heat exchanger.
  pipe: What every run is made of, unless it says otherwise.
  defaults: By type of fitting, what each of that type has unless it says otherwise.
  components: The equipment, by tag.
  runs: The whole piping. A fitting that is not in a run or on a tank is absent.
  controls: The differential controller and its sensors.
  plant: For a brief only, what the building has already and what is settled. `check` does not read it.
Project:
  about: What the title blocks and reports say of the job.
  name: The project's name.
  number: The project or contract number.
  location: The installation or address.
  date: The date of issue, as it should be printed.
  revision: The revision or submittal.
  stage: How far the design has come, as any percentage. Without it, the design is taken as final.
  drawn_by: Who prepared the design.
  checked_by: Who checked it.
  sheet_numbers: The number of each drawing's first sheet.
  revisions: The rows of the title block's revision table.
  notes: General notes for the drawings.
  drawing: The name of the submitter's drawing that the design was imported from.
  drawing_page: The page of that drawing.
SheetNumbers:
  about: The number of each drawing's first sheet, such as `P-601`.
  schematic: Of the piping schematic.
  roof_plan: Of the roof plan.
  elevation: Of the elevation.
  equipment_room: Of the equipment room's plan.
  schedules: Of the schedules.
  details: Of the details.
Revision:
  about: One row of the revision table.
  mark: Its number or letter.
  date: Its date, as it should be printed.
  description: What changed.
Site:
  about: The place, its climate and its water. A weather file supplies what is left out.
  latitude: North is positive.
  longitude: East is positive.
  freezes: Whether it ever freezes. A weather file can show that it does, but never that it does not.
  heating_degree_days: In a year, base 65 F (18.3 C).
  design_low: The winter design air temperature.
  weather: A weather file, relative to the design file, `sample:NAME`, or a station, as in `station:Denver, CO` or `station:nearest`.
  climate: Monthly means, in place of a weather file.
  water: An analysis of the supply water, for a direct system.
  treated_water: An analysis after treatment. It is judged in place of `water`.
  obstructions: Trees and other buildings, with `height` above z = 0.
  plot: The corners of the ground that a ground array may stand on.
  buildings: The footprints that a ground array's pipes must go round, with `height` above z = 0.
Climate:
  about: Twelve monthly means, January first.
  horizontal_radiation: Sunshine on level ground in an average day of each month.
  air_temperature: Each month's mean.
  heating_degree_days: Each month's total, base 65 F (18.3 C).
Water:
  about: A water analysis, from which the Ryznar index is computed.
  total_dissolved_solids: Total dissolved solids.
  calcium_hardness: As calcium carbonate.
  alkalinity: Total alkalinity, as calcium carbonate.
  ph: The measured pH.
Obstruction:
  about: Something that can shade or crowd the array.
  name: What reports and drawings call it.
  corners: Two opposite corners in plan.
  outline: In place of `corners`, any polygon in plan.
  height: Above the roof that it stands on, or else above the equipment room's floor.
Load:
  about: The hot water that is wanted. Give `building` and `count`, or `daily_volume`.
  building: The type of building, from UFC Table B-1.
  count: People, or beds in a hospital, units in a hotel and apartments in quarters.
  daily_volume: Hot water used in an average day.
  delivery_temperature: The temperature at which that volume is delivered.
  monthly_occupancy: Twelve shares of the full load, January first.
  hourly_profile: How the day's use is spread, as 24 shares from midnight.
  mains_temperature: The cold supply's temperature, in place of the estimate from the weather.
  space_heating: The building's heating load, where the sun serves that too.
SpaceHeating:
  about: The building's heating load.
  heat_loss: For each degree that it is colder outside than in.
Feasibility:
  about: What the feasibility study found, or in a brief, what it should aim at.
  backup_fuel: What the backup heater uses.
  calculated_area: The net aperture area that the study calls for.
  target_solar_fraction: In a brief, the share of the year's heat that the sun should supply.
  solar_fraction: The share that the study predicts.
  lcc_savings: The study's life-cycle cost savings.
Economics:
  about: Prices and real rates. Money is in any one currency.
  fuel_price: Of the backup fuel, as bought.
  backup_efficiency: Heat delivered for each unit of fuel bought.
  electricity_price: Of the pumps' electricity.
  fixed_cost: The part of the first cost that does not grow with the array.
  area_cost: The part that does, for each unit of aperture area.
  maintenance: Each year, as a share of the first cost.
  discount_rate: Real, each year.
  fuel_escalation: Real, each year.
  study_years: The length of the study.
Fluid:
  about: What fills the collector loop.
  type: The heat transfer fluid.
  concentration: Glycol's share, by volume.
  food_grade: Whether the glycol is food grade.
  inhibited: Whether it holds corrosion inhibitors.
  water: What it is mixed with.
Collector:
  about: One collector, as its data sheet gives it.
  model: The maker and model.
  type: The kind of collector.
  manifold: Whether its headers lie inside its case.
  manifold_size: The nominal size of those headers.
  width: Overall, along the bank.
  length: Overall, up the slope.
  thickness: Overall.
  aperture_area: Net aperture. Every area in the rules is of this kind.
  gross_area: Of the whole case, as an SRCC or Keymark sheet gives it.
  certification: Such as SRCC OG-100 or Solar Keymark.
  volume: The fluid that it holds.
  filled_weight: Its weight with that fluid.
  flow: The design flow, for each collector or for each unit of aperture area.
  pressure_drop: Across one collector at that flow.
  max_per_bank: The most that the maker allows in a bank.
  rating_area: The area on which `intercept` and `slope` are rated.
  intercept: The efficiency curve's intercept, FR(ta).
  slope: The efficiency curve's slope, FR UL. It is a loss with either sign.
  eta0: The efficiency at no loss, on the fluid's mean temperature, as on a Keymark sheet. With `a1` and `a2` it stands in for `intercept`.
  a1: The first-order loss coefficient. Without `slope`, the rules take a1 + 40 K × a2.
  a2: The second-order loss coefficient. Write 0 if the curve is straight.
  incidence_modifier_b0: The incidence angle modifier's coefficient. It is negative for an evacuated tube, which gains at a slant.
  max_temperature: The temperature that it is rated to withstand.
  max_pressure: The pressure that it is rated to withstand.
  absorber: The material of the absorber plate and its passages.
  coating: The absorber's surface.
  glazing: Its cover.
  insulation: At its back and sides.
  stagnation_temperature: What an evacuated tube reaches in full sun with no flow.
  min_tilt: The least tilt that its maker allows.
  max_tilt: The greatest tilt that its maker allows.
  drains: Whether its maker states that it empties by gravity.
Glazing:
  about: The collector's cover.
  sheets: How many layers.
  material: What they are made of.
Array:
  about: How the collectors are mounted.
  tilt: From level.
  azimuth: How far the bottom of the plan, and any bank with no `rotation`, faces from true south (true north in the southern hemisphere). West is positive. `due south` and `S 10 W` are read too.
  mounting: Racks on the `roof` or the `ground`, or `flush`, which is parallel to a roof face and within 1 ft of it.
  collector_gap: Between neighbouring collectors of a bank. 6 in is assumed.
  row_spacing: Front edge to front edge, where the banks have no coordinates.
  bank_size: In a brief, the collectors that each bank should have.
  support: The frame.
Support:
  about: The frame that carries the collectors.
  material: Of its members.
  hardware: Of its fasteners.
  weight: For each unit of collector area.
  wind_load: The design wind load, for the drawings.
  snow_load: The design snow load, for the drawings.
Roof:
  about: The roof that carries the array.
  elevation: Its height above the equipment room floor.
  outline: Its corners in plan, in order around the edge.
  faces: In place of `outline` and `elevation`, the planes of a roof that is pitched or has several levels.
  parapet: Its height above the roof, along the outer edge. It shades.
  obstructions: What stands on it, with `height` above the roof.
  walkways: Protected paths across it.
  access: Where the way up arrives, or a word such as `ladder`, or `none`.
  chase: In a brief, where pipes may pass down to the equipment room.
Face:
  about: One plane of a roof, pitched or flat.
  name: What reports and drawings call it.
  outline: Its corners with their heights, in order around the edge.
Walkway:
  about: A protected path across the roof.
  path: Its centreline in plan.
  width: Its width.
EquipmentRoom:
  about: The room that holds the tank, pumps and heat exchanger. Its floor is z = 0.
  outline: Its corners in plan, in order around the edge.
  floor_drain: Where the drain is, or `yes`, or `none`.
  control_panel: Where the panel is, or `yes`, or `none`.
  door: The door's two jambs in plan.
  ceiling_height: The clear height. Tanks and overhead pipes stay under it.
  obstructions: Fixed equipment that the new plant must keep clear of.
PipeSpec:
  about: What every run is made of, unless it says otherwise.
  size: The nominal size.
  material: The pipe's material.
  standard: The standard that gives its sizes and bores. ASTM B88 is assumed.
  type: The ASTM B88 wall thickness. L is assumed.
  solder: The alloy of the joints.
  fitting_factor: Equivalent length, with fittings, over straight length. 1.5 is assumed.
  pitch: The fall of level pipe towards its drains.
  insulation: The insulation, or its value alone.
  sealed: Whether an air system's ducts are sealed.
PipeInsulation:
  about: The insulation on pipe.
  value: Its thermal resistance.
  rating: The temperature that it withstands.
  rating_near_collectors: The same, for the pipe next to the collectors.
  weatherproof: Whether it is jacketed outdoors.
Run:
  about: A length of piping. It also takes every key of `pipe`.
  path: What the fluid passes, in flow order.
  length: Its whole length, where it has no coordinates.
  flow: Its design flow, in domestic piping. Flows in the loops are worked out.
  assumed: Whether this piping is a guess. Rules that rest on it then ask for information.
  sheet: Where the submitter shows it, such as `M-601, detail 4`.
  existing: Whether it is there already.
  note: A remark.
  provisional: Whether its size is a placeholder, as the drawings then say.
Marker:
  about: In a path, a change of size, a piece of pipe or a level. Together they apply in that order.
  size: The nominal size from here on.
  length: A piece of pipe.
  elevation: The height of this point above the equipment room floor.
FittingProperties:
  about: What a fitting may state, for itself or under `defaults`.
  material: Of its wetted parts.
  model: The maker and model.
  operation: How a valve or vent is worked.
  calibrated: Whether a balancing valve's setting can be read.
  shutoff: Whether a balancing valve also closes tight.
  style: The kind of check valve.
  rating: The pressure that it is rated for, or a gauge's range.
  set_pressure: At which a relief valve opens, or that a pressure-reducing valve holds.
  set_temperature: At which a temperature-pressure relief valve opens, or an aquastat, a freeze sensor or a freeze valve acts.
  discharge: Where a relief valve discharges.
  normally: A valve's position in service, or a solenoid valve's without power. A closed valve carries no design flow.
  cv: The flow coefficient when wide open, in US gpm at a drop of 1 psi.
  capacity: A relief valve's rated capacity.
  closable: Whether an `other` fitting can shut its pipe. Unless it says no, the rules that it could decide ask about it.
  name: What the submitter calls it.
  sheet: Where the submitter shows it, such as `M-601, detail 4`.
  existing: Whether it is there already.
  note: A remark.
Fitting:
  about: A valve, vent, drain or instrument. Write its type alone, or a mapping with `type`.
  type: The type of fitting.
  tag: Its tag. One is made for a fitting that has none.
  sheet_box: Where it is on an imported drawing, as left, bottom, right and top in that file's units.
Component:
  about: What every component may state.
  type: The type of component.
  at: Where it is. `[x, y]` will do if `elevation` is given.
  elevation: Its height above the equipment room floor, where it has no coordinates.
  material: Of its wetted parts.
  model: The maker and model.
  max_pressure: The working pressure that it is rated for.
  sheet: Where the submitter shows it, such as `M-601, detail 4`.
  sheet_box: Where it is on an imported drawing, as left, bottom, right and top in that file's units.
  existing: Whether it is there already.
  note: A remark.
Bank:
  about: Collectors joined side by side. `at` is the bottom left corner, facing the glass.
  collectors: How many it has.
  row: The name or number of its row. Otherwise banks whose bottom edges are in line are a row.
  rotation: Degrees clockwise, seen from above, about `at`. North of the equator it faces `array.azimuth` plus this.
  tilt: In place of `array.tilt`. A flush bank that has neither takes the slope of its face.
  sensor: Where the controller's collector sensor is, if it is on this bank.
HeatExchanger:
  about: The collectors feed the hot side, and the tank the cold side.
  style: The kind of heat exchanger.
  shell_side: In a shell-and-tube exchanger, the side that is in the shell.
  effectiveness: At design flows.
  hot_outlet: In place of `effectiveness`, what leaves the hot side with 140 F and 100 F entering.
  pressure_drop: Of each side at design flow.
  capacity: Its rated duty.
  walls: How many walls part the two fluids.
  tank: The tag of the tank that an immersed exchanger lies in.
  length: Of its tube bundle, for the space needed to pull it.
ExchangerPressureDrop:
  about: The pressure drop of each side of a heat exchanger, at design flow.
  hot: The collector side.
  cold: The tank side.
Tank:
  about: "`at` is the bottom port, and the top port is `height` above it. Each port takes many pipes."
  volume: The water that it holds.
  diameter: Its diameter.
  height: From the bottom port to the top.
  empty_weight: Its weight without water.
  insulation: Its thermal resistance.
  lining: What protects its inside.
  location: Where it stands.
  dielectric_couplings: Whether they join it to the copper pipe.
  vented: Whether it is open to the air, with the hot water drawn through an immersed exchanger.
  top: The fittings mounted at its top.
  bottom: The fittings mounted at its bottom.
  fill_level: In a tank that the collectors drain into, the fluid's height above the bottom port at rest.
StorageTank:
  about: It stores the heated water.
  disinfection_temperature: In a direct system, what the tank is heated to.
  disinfection_heater: The output of the element that does so.
  high_limit: The temperature at which the controller stops the pumps.
  in_cooled_space: Whether it stands in a space that the system's chiller cools.
DrainbackTank:
  about: It holds the collectors' fluid while the pump is off.
HeatingLoad:
  about: A coil, floor or radiator that heats the building. In an air system, the rooms.
  water_temperature: The temperature of the water that it is designed for.
Pool:
  about: A swimming pool. Its elevation is that of the water's surface.
  season: When it is used.
Chiller:
  about: It lies in line with the water that fires it, or has whatever ports the runs name, such as `condenser_in`.
  generator_temperature: The least at which it runs.
  effect: Whether it is a single-effect or a double-effect machine.
  air_cooled: Whether it needs no cooling water.
RockBed:
  about: It stores an air system's heat. Write its run the way that the collectors charge it.
  length: Along the flow.
  rock_size: The rocks' diameter.
Fan:
  about: It moves an air system's air, and the path's order gives its direction.
  flow: The design flow, such as `800 cfm`.
  power: The motor's.
MixingValve:
  about: It tempers hot water with cold before the load.
  set_temperature: Of the water that leaves it.
  cv: The flow coefficient when wide open, in US gpm at a drop of 1 psi.
ThreeWayValve:
  about: The paths' order says whether it diverts from `common` or merges into it.
  normally: The port that is open in normal running. The other carries no design flow.
  cv: The flow coefficient, in US gpm at a drop of 1 psi.
Pump:
  about: It lies in line, and the path's order gives its direction. Give a `curve`, or one `head` at its `flow`.
  flow: The design flow.
  head: At that flow.
  curve: Pairs of flow and head, in any order, such as `[[0 gpm, 38 ft], [20 gpm, 32 ft]]`.
  power: The motor's.
  voltage: The motor's supply, such as `120 V, 1 phase`.
  standby: Whether it only stands in for another pump, and so adds no flow.
  elapsed_time_meter: Whether it has one.
  self_priming: Whether it can lift fluid to its own inlet.
ExpansionTank:
  about: It lies in line, or at the end of a branch.
  style: What parts its air from the fluid.
  bladder: The bladder's material.
  acceptance_volume: The fluid that it can take in.
  volume: Of fluid and air together.
  fill_pressure: Of the cold loop, at the tank.
  precharge: Of the air side, before filling.
  diameter: Its diameter.
  height: Its height.
BackupHeater:
  about: It lies in line, and the path's order gives its direction.
  capacity: Its heat output.
  tank: In a one-tank system, the tag of the solar tank whose top it heats.
  volume: The water that it holds.
  diameter: Its diameter.
  height: Its height.
  set_temperature: Of its thermostat.
  elements: Which of its elements are live, where it lies in the solar tank.
  serves: The tag of the load that it backs up, where no run joins them, as with a furnace.
HeatLoad:
  about: It takes heat from the pipe that it lies in.
  capacity: The heat that it can take.
  area: Its surface.
  volume: The fluid that it holds.
  pressure_drop: At design flow.
Vessel:
  about: A tank at the end of a branch, which feeds glycol or catches what a relief valve spills.
  volume: What it holds.
HotWaterReturn:
  about: The end at which the building's recirculation arrives.
  flow: The recirculated flow.
  temperature: Of the returning water.
Equipment:
  about: Anything that has no type of its own. It lies in line, or has whatever ports the runs name.
  name: What the submitter calls it.
  closable: Whether it can shut its pipe. Unless it says no, the rules that it could decide ask about it.
  capacity: Its duty.
  volume: The fluid that it holds.
  pressure_drop: At design flow.
  power: Of its motors.
Junction:
  about: A `tee` takes any number of pipes. The others are ends of the piping.
  pressure: Of the mains, at a cold water supply or a make-up connection.
Controls:
  about: The differential controller and its sensors.
  on_differential: How much hotter than the tank the collectors are when the pumps start.
  off_differential: The same when they stop.
  adjustable: Whether the differentials can be set.
  displays_temperatures: Whether it shows what its sensors read.
  flags_sensor_faults: Whether it shows an open or shorted sensor.
  auxiliary_switches: Whether other thermal switches can override it.
  sensor_type: The kind of sensor.
  sensor_conduit: What the sensor wiring runs in.
  sensor_rating: The temperature that the collector sensor withstands.
Plant:
  about: For a brief only, what the building has already and what is settled. `design` turns it into components and runs.
  heater: The backup heater.
  recirculation: The building's hot water return, if it has one.
  mains: The cold water that feeds the heater.
  tanks: How many storage tanks each system has. Without it, the fewest that pass the door.
  voltage: The supply for the pumps, such as `120 V, 1 phase`.
  waivers: Waivers already granted. `design` writes them to a decisions file beside the design.
Heater:
  about: The backup heater, as a brief gives it.
  existing: Whether it is there already.
  at: Its centre in plan, if its place is fixed.
  model: Its maker and model, or its kind.
  capacity: Its heat output.
  volume: The water that it holds.
  diameter: Its diameter.
  height: Its height.
  set_temperature: Its thermostat's setting.
Recirculation:
  about: The building's hot water return.
  flow: Its flow.
  temperature: The temperature at which it comes back.
Mains:
  about: The cold water that feeds the heater.
  size: The size of the pipe that feeds it now.
  pressure: The static pressure at the equipment room.
  peak_flow: The greatest hot water demand. The domestic pipe is sized for it.
Waiver:
  about: A waiver that has been granted.
  rule: The rule's id.
  reason: Why it was granted.
  name: Who granted it.
  date: When.
