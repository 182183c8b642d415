# Qualifiers that several vocabularies use. `anywhere` holds for all of them.
# No word that denies or offers a choice (not, non, without, or, except) may stand alone in any list.
shared:
  anywhere:
    harmless: >-
      and, with, the, type, style, typ, typical, or equal, or approved equal, or eq, or appvd eq, or similar, or similar approved, bod, or equivalent, basis of design, per spec,
      per specification, as specified, as scheduled, as shown, per plan, per detail, per ufc, per mfr,
      per manufacturer, see spec, see detail, see note ~, note ~, throughout
  listed:
    harmless: >-
      asme, asme rated, asme stamped, asme code, asme section iv, asme section viii, asme sec viii, section viii,
      div ~, ul, ul listed, listed, rated, certified, approved, nsf, nsf ~, nsf ansi ~, ansi, ansi z ~, csa, asse,
      asse ~, awwa, wras, mss sp ~, lead free, low lead, no lead, lf, potable, potable water, commercial,
      nsf ansi, en ~, bs ~, bs en ~, iso ~, en iso ~, bs en iso ~, din ~, din en ~, ul ~, asme b ~, ansi b ~, fm, ce, ce marked,
      labeled, labelled, stamped, compliant, conforming to, complying with, in accordance with, per, to, fda, division ~,
      glycol compatible, suitable for glycol, for glycol service, for solar service, for potable water, premium,
      industrial, heavy duty, high temperature, high temp, hi temp, solar rated, solar grade, glycol rated
  body:
    sets material=bronze: bronze, all bronze, bronze body, cast bronze, gunmetal
    sets material=brass: brass, brass body, forged brass, dzr, dzr brass
    sets material=copper: copper
    sets material=stainless-steel: >-
      stainless, stainless steel, ss, sst, all stainless, stainless body, stainless steel body, ss body, ~ ss,
      ~ stainless, ~ stainless steel, ~ l ss, ~ l stainless, ~ l stainless steel
    sets material=cast-iron: cast iron, ci, iron, iron body, cast iron body, bronze fitted, ibbm
    sets material=ductile-iron: ductile iron, ductile iron body
    sets material=steel: steel, carbon steel, cast steel, steel body
    sets material=pvc: pvc
    sets material=cpvc: cpvc
  ends:
    harmless: >-
      ~ in, ~ inch, ~ mm, dn ~, nps ~, line size, full size, threaded, screwed, npt, fnpt, bsp, sweat, solder end,
      soldered, flanged, press, press fit, grooved, compression, union end, threaded end, sweat end, flanged end,
      inline, straight, angle, vertical, horizontal, class ~, ~ wog, ~ cwp, ~ swp, ~ psi wog, ~ psi cwp, pn ~
  valve:
    also: listed, body, ends
    harmless: >-
      stainless trim, stainless steel trim, ss trim, bronze trim, ptfe seat, teflon seat, rptfe seat, epdm seat,
      epdm seal, viton seal, resilient seat, resilient seated, soft seat, soft seated, ~ lb
  shutting:
    also: valve
    harmless: >-
      isolation, isolating, shutoff, service, 2 port, two port, lever operated, wheel head, stop, bypass, lever, lever handle, handwheel, lockable, locking handle,
      lockshield, extended stem, stem extension, quarter turn, 1/4 turn, two way, 2 way
    sets normally=closed: nc, normally closed, norm closed, normally shut, closed, locked closed, lc
    sets normally=open: normally open, norm open, open, locked open, lo
    sets operation=manual: manual, manually operated, hand, hand operated, gear operated
    sets operation=automatic: >-
      automatic, auto, motorized, motorised, motor operated, actuated, actuator, electric actuator, pneumatic
  relieving:
    also: valve
    harmless: safety, spring loaded, test lever, lifting lever, lever, self closing, automatic reseating, solar, set at, set, at
    sets set_pressure=~ psi: "~ psi, ~ psig, ~ lb"
    sets set_pressure=~ bar: "~ bar"
    sets set_pressure=~ kPa: "~ kpa"
    sets discharge=floor-drain: to floor drain, to fd, piped to floor drain, piped to fd, to floor sink
    sets discharge=captured: to catch tank, piped to catch tank, to recovery tank, to glycol tank, to container
  instrument:
    also: listed, ends
    harmless: dial, digital, with separable well, with separable socket, separable well type, with pocket, in pocket, and pocket, stem, remote reading, analog, analogue, electronic, direct reading, local, indicating, stainless case
  equipment:
    also: listed, body
    harmless: packaged, unit, assembly, floor mounted, wall mounted, vertical, horizontal
  walls:
    sets walls=1: single wall, single walled, sw
    sets walls=2: double wall, double walled, dw, vented double wall, double wall vented, twin wall
    harmless: leak detection, visible leak detection, leak path, vented
  direction:
    harmless: port, connection, conn, side, nozzle, tapping, corner, header
