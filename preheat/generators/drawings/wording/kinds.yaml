# The paragraphs of each kind of system, under the condition that picks it. common.yaml explains the form.
# The facts are from ASHRAE's "Solar Energy Use", LASL's Pacific handbook and CSU's report on Solar House III.

drainback collectors no-pool:
  notes:
    - >-
      Drainback system. The collectors and all outdoor piping empty into {reservoir} whenever the pump stops.
      Put nothing between the tank and the array that can hold the fluid up.
    - >-
      Pitch every bank, and both supply and return, {pitch} down toward {reservoir} all the way, with no sag or
      pocket. Leave the banks' isolation valves open in service.
    - >-
      Set {reservoir} in a heated space. At rest its fluid stands {fill level} above its bottom connection, which
      shall be below all outdoor piping. Bring the return in above that level, so that air can rise to the array.
    - The collector pump shall lift the fluid {lift}, from its level at rest to the top of the loop, at every start.
  sequence:
    - At each start the collector pump fills the array, and the air in the array passes into {reservoir}.
    - >-
      When the pump stops, for any reason, the fluid drains back through both supply and return. The empty array
      can then neither freeze nor boil. No power is needed for this.
  installation:
    - >-
      Check the fall of every bank and pipe with a level before insulating. Space the supports so that nothing can
      sag, and lay expansion loops level.
    - Mount the collector pump below the running fluid level, unless it is self-priming.
  filling:
    - >-
      With the pump off and the loop's valves open, fill {reservoir} with {fluid} to {fill level} above its bottom
      connection. Mark that level. Never fill or top up with the pump running.
  start-up:
    - See that the flow comes back from the array, and that the pump draws no air at the running level.
    - Stop the pump and time the drainback. The level shall return to its mark; if not, find the trapped fluid.
  record:
    - Fluid level at rest, {reservoir} | {fill level}
    - Time to drain back | -
  pump detail:
    - The fluid drains back through the pump, so its passage shall be open both ways.

draindown:
  notes:
    - >-
      Draindown system. On frost or loss of power the array is shut off and emptied to waste. Valves that close
      without power: {solenoids:closed}. Valves that open without power: {solenoids:open}. Set them all in a
      heated space.
    - >-
      Pitch every bank and outdoor pipe {pitch} down to the dump valves, with no sag or pocket. Pipe each dump
      valve to waste through an air gap.
    - >-
      Provide a vacuum breaker{lacking:vacuum-breaker} and an automatic air vent{lacking:air-vent} at every high
      point, and insulate them against frost.
    - has:check-valve: The check valve ({tags:check-valve}) keeps the tank's water out of the drained piping.
    - "The collectors stand at mains pressure: {mains pressure}. Their rating: {collector rating}."
  sequence:
    - >-
      When the freeze switch on the collectors falls to its setting, {setting:aquastat}, or the power fails: stop
      the pump, close {solenoids:closed} and open {solenoids:open}. The array drains to waste, and air enters at
      the vacuum breaker.
    - When the freeze switch resets, reverse the valves. Let the array refill and vent before the pump starts.
  filling:
    - >-
      Energize the solenoid valves, and let the water supply fill the array slowly. See that each automatic vent
      lets the air out and then seals.
  start-up:
    - >-
      Chill the freeze switch, and see that the array drains fully. Refill it, cut the power, and see that it
      drains again. Repeat both tests before each winter.
  record:
    - Freeze switch | {setting:aquastat}
    - Time to drain | -

recirculates:
  notes:
    - >-
      Recirculating system. Near freezing, the pump sends warm tank water through the array. This suits only a
      site where frost is rare and short.
    - >-
      Mount the freeze switches ({tags:aquastat}) at the coldest parts of the array. Wire them so that any one
      starts the pump.
    - >-
      Fit the freeze valve ({tags:freeze-valve}) where mains water must pass every bank to reach it. It needs no
      power. Pipe its discharge where ice can do no harm.
    - "The collectors stand at mains pressure: {mains pressure}. Their rating: {collector rating}."
  sequence:
    - >-
      When a freeze switch falls to its setting, {setting:aquastat}, run the collector pump whatever the
      differential, until the switch resets.
    - >-
      If the pump or the power fails, the freeze valve opens at {setting:freeze-valve} and bleeds water through
      the array. Never shut off the water supply or isolate a full bank in cold weather.
  start-up:
    - >-
      Chill each freeze switch in turn, and see that the pump starts. Chill the freeze valve, and see that it opens
      and reseats. Repeat both tests before each winter.
  record:
    - Freeze switches | {setting:aquastat}
    - Freeze valve | {setting:freeze-valve}

thermosiphon:
  notes:
    - >-
      Thermosiphon system. The fluid circulates by its own buoyancy. Set the bottom of the storage tank
      ({tags:storage-tank}) above the top of every bank, so that the flow cannot reverse at night.
    - >-
      The hot pipe shall rise all the way from the banks to the tank, with no dip or air pocket. Use full-port
      valves and as few bends as can be.
    - The structural engineer shall check the supports for the tank's filled weight, which the schedule gives.
    - potable-loop: "The collectors stand at mains pressure: {mains pressure}. Their rating: {collector rating}."
  sequence:
    - >-
      In sunshine, the fluid warmed in the collectors rises to the tank, and cooler fluid falls to take its place.
      The flow stops by itself when the collectors are no warmer than the tank.
    - Nothing limits the tank's temperature but its relief valve. Cover the collectors when the building is empty.
  installation:
    - Check the rise of every pipe with a level before insulating, and let the piping expand as the details show.
  filling:
    - potable-loop: Open the loop's valves, and let the collectors fill slowly from below, so that their air rises to the tank.
  start-up:
    - >-
      Uncover the collectors. After an hour of sun, the pipe to the top of the tank shall be warmer than the pipe
      from its bottom. If the collectors grow hot and the tank does not, look for trapped air.
    - After dark, see that the collectors go cold, which shows that the flow does not reverse.
  record:
    - Tank top and bottom after a clear day | -

integral-storage:
  notes:
    - >-
      Integral collector storage. The collectors hold the water themselves, and lie between the cold supply and
      the backup heater. Feed each unit at the bottom, and draw from its top.
    - "The collectors stand at mains pressure: {mains pressure}. Their rating: {collector rating}."
    - The structural engineer shall check the roof for the filled weight of the units.
  sequence:
    - The sun warms the water that stands in the collectors. It moves only when a hot tap is open.
    - >-
      The warmed water passes through the backup heater, which runs on its own thermostat. Heater setting:
      {setting:backup-heater}. Mixing valve setting: {setting:mixing-valve}.
    - >-
      Nothing limits the water's temperature but the relief valves. Cover or drain the collectors when the
      building is empty.
  filling:
    - >-
      Open a hot tap, and let the water supply fill the collectors slowly until it runs free of air. Disinfect
      them and their piping as the plumbing code requires.
  start-up:
    - Lift each relief valve, and see that it discharges safely and reseats.
    - Uncover the collectors. After a clear day, measure the water that leaves them and the mixing valve.
  record:
    - Water from the collectors after a clear day | -
    - Water from the mixing valve | {setting:mixing-valve}

uses-air:
  notes:
    - Air system. The fan ({tags:fan}) moves air through the collectors. Seal every duct joint, and insulate the ducts.
    - >-
      Provide tight-closing dampers{lacking:damper} where shown. With the fan off, they shall stop air from circling
      through the collectors. A damper marked N.C. closes without power.
    - has:rock-bed: >-
        Fill the rock bed ({tags:rock-bed}) with washed, rounded rock of one size, {rock size}. The arrows show it
        being charged; room air crosses it the other way to draw the heat out.
    - has:heat-exchanger: >-
        Set the water coil ({tags:heat-exchanger}) indoors, behind the collectors' damper, where cold air cannot
        reach it.
    - "Mount the collector sensor as the collector's manufacturer directs. Design location: {sensor places}."
  sequence:
    - >-
      When the collectors are {on} or more warmer than the air that enters them, open their damper and start
      {tags:fan}. Stop it and close the damper when the difference falls below {off}.
    - has:space-heating-load: While the rooms call for heat, set the dampers to send the collectors' air to them.
    - has:rock-bed: >-
        Otherwise send it into the hot end of {tags:rock-bed}, and return the air from the cold end to the
        collectors. In summer, bypass the bed.
    - has:rock-bed: >-
        When the rooms call for heat and the collectors are cold, draw room air through the bed from its cold end
        to its hot end. Fire the backup only if that air is too cool.
    - tank: Run {loop pumps} with the fan while the air at the coil is warmer than the bottom of the tank.
  installation:
    - Leak-test the collectors and ducts before insulating them. Join the fan to its ducts with flexible connectors.
    - has:rock-bed: >-
        Make the rock bed's box airtight and dry, and insulate it. The structural engineer shall design its walls
        and floor for the rock.
  start-up:
    - "Run the fan by hand, check its rotation, and set it to the design flow: {air flow}."
    - tank: "Run the pump by hand, and throttle it at its discharge to the design flow: {design flows}."
    - Step through each mode, and see that every damper travels fully and closes tight.
    - Uncover the collectors and switch to automatic. See that the fan starts and stops at the set differentials.
  record:
    - Air flow, {tags:fan} | {air flow}

one-tank:
  notes:
    - >-
      One-tank system. The backup heater ({tags:backup-heater}) shall heat only the top of the solar tank.
      Disconnect any lower element, so that the bottom stays cold for the collectors.
  sequence:
    - >-
      The sun heats the tank from the bottom, and the backup heater keeps its top hot on its own thermostat. Heater
      setting: {setting:backup-heater}. Mixing valve setting: {setting:mixing-valve}.
  start-up:
    - Switch on the backup heater only when the tank is full.

evacuated-tube:
  notes:
    - >-
      Evacuated tubes. Sensors, seals and insulation at the array shall stand the stagnation temperature:
      {stagnation}. The vacuum does not protect the manifolds or piping from frost.
    - has:heat-dump: The heat dump ({tags:heat-dump}) shall shed the array's whole output in full sun.
  installation:
    - >-
      Set the tubes within their manufacturer's range of tilt. Wear eye protection, and replace any tube that has
      lost its vacuum.
  filling:
    - Never let fluid into hot tubes, which may shatter.
  start-up:
    - has:heat-dump: Lower the high limit for a test, and see that the flow turns to the heat dump.

space-heating liquid:
  notes:
    - >-
      Space heating. Heating water passes the load ({tags:space-heating-load}) and returns to the bottom of the
      tank. Select the load's coil for water at {heating water}.
    - >-
      The space heating backup shall carry the whole load, and its heat shall never reach the solar tank. Give
      each separate circuit its own room to expand.
  sequence:
    - On the room thermostat's first call for heat, run the heating pump on the solar tank's water.
    - If the rooms go on cooling, fire the space heating backup, and keep its water out of the solar tank.
  filling:
    - Fill the heating circuit, and vent the air at its high points.
  start-up:
    - Call for each stage of heat in turn. While the backup fires, see that the solar tank does not warm.

pool:
  notes:
    - >-
      Pool heating. The pool ({tags:pool}) stores the heat. Filter its water before it is heated, and add chemicals
      only downstream of the solar return.
    - no-separate-fluid: >-
        Pool water passes through the collectors. Use only materials that stand its chemicals.
    - no-separate-fluid: >-
        Pitch the banks and both pipes {pitch} down to the pool, so that they empty when the flow stops. Provide a
        vacuum breaker{lacking:vacuum-breaker} at the top.
    - Mount the pool sensor in the pipe from the pool, ahead of any heater.
  sequence:
    - Run the filter pump on its own time clock, through the hours of sunshine.
    - has:three-way-valve no-separate-fluid: >-
        When the collectors are {on} or more warmer than the pool, and the pool is below its set point, turn
        {tags:three-way-valve} to the collectors. Turn it to the bypass when the difference falls below {off}.
      else: >-
        When the collectors are {on} or more warmer than the pool, and the pool is below its set point, run
        {loop pumps}. Stop when the difference falls below {off}.
    - no-separate-fluid: When the flow to them stops, the banks drain into the pool. Bypass them while backwashing.
  filling:
    - no-separate-fluid: >-
        Prime the pump with the collectors bypassed. Then turn the flow to them slowly, until no more air comes out
        at the pool.
  start-up:
    - Uncover the collectors and switch to automatic. See that the flow to them starts and stops as set.
    - no-separate-fluid: Stop the pump, and see that the vacuum breaker opens and the banks empty.

absorption-cooling:
  notes:
    - >-
      Absorption cooling. The tank's hot water drives the chiller ({tags:absorption-chiller}), whose generator needs
      at least {generator}. Pipe its cooling water and chilled water as its manufacturer directs.
    - >-
      Water from the chiller's backup shall never reach the solar tank or the collectors. Keep the tank and its hot
      piping outside the cooled space.
  sequence:
    - >-
      On a call for cooling, start the chiller's cooling water and chilled water, and prove their flow. Then, if the
      top of the tank is at {generator} or more, send its water to the generator.
    - If the tank is cooler than that, fire the chiller's backup, and keep its water out of the solar tank.
    - When the call ends, stop the hot water first. Let the other pumps run on as the chiller's manufacturer directs.
  filling:
    - Fill and vent each of the chiller's circuits. Treat the cooling water against scale and Legionella.
  start-up:
    - Have the chiller's manufacturer start it. At the tank's high limit, see that the collectors do not boil.
  record:
    - Water to the generator, at least | {generator}

night-sky:
  notes:
    - >-
      Night-sky cooling. The unglazed radiator ({tags:heat-dump}) cools the tank's water at night. Give it a clear
      view of the sky.
    - Draw the warm water from the top of the tank, and return the cooled water to the bottom.
    - Under a clear sky the radiator can freeze while the air is above freezing. Pitch it and its piping to drain.
  sequence:
    - >-
      At night, start the pump ({tags:pump}) when the radiator is {on} or more colder than the tank. Stop it when
      the difference falls below {off}.
    - Keep the pump off by day, and drain the radiator before any frost.
  filling:
    - Open the valves, and run the pump until no more air comes back from the radiator.
  start-up:
    - Switch to automatic. On a clear night, see that the pump starts and that the water returns cooler.
