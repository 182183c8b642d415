# What things are made of. The choices that the UFC forbids are here too, so that they fail.
material:
  all:
    also: listed
    harmless: >-
      all, solid, body, casing, housing, volute, construction, wetted parts, wetted, grade, gr, alloy, series, astm,
      per, to, pipe, piping, tube, tubing, plate, sheet, shell, frame, framing, rail, rack, racking, angle, channel,
      strut, member, structure, structural, section, extrusion, bolt, nut, washer, screw, fastener, hardware,
      fitting, seamless, welded, threaded, mill finish
  copper:
    names: cu, copper alloy c12200
    harmless: >-
      hard, soft, drawn, hard drawn, hard temper, half hard, annealed, rigid, wrought, wrot, water, water tube, c12200,
      c122, dhp, astm b ~, b ~, type k, type l, type m, fin, riser, header, absorber, waterway, flow passage,
      ultrasonically welded, laser welded, full plate, on, bonded, soldered, brazed, mechanically bonded, continuous,
      strip, grid, harp, serpentine, uns, c ~, phosphorus deoxidized, r220, r250, r290, temper
  bronze:
    names: gunmetal, red brass bronze, brz
    harmless: >-
      cast, silicon, uns, astm b ~, c ~, body and impeller, casing and impeller, stainless impeller, stainless steel impeller, ss impeller,
      stainless trim, ss trim, stainless steel trim, stainless shaft
  brass: {harmless: "forged, cast, red, yellow, naval, admiralty, dzr, dezincification resistant, uns, astm b ~, c ~"}
  stainless-steel:
    names: stainless, ss, sst, s steel, stn stl, st st, sstl, inox, cres, a2 70, a4 70, a4 80, aisi 304, aisi 316, aisi 316l
    harmless: >-
      304, 304l, 316, 316l, 316ti, 321, 444, 2205, 300, 18-8, a2, a4, 1.4301, 1.4307, 1.4401, 1.4404, 1.4571, aisi,
      sus, tp, t, austenitic, duplex, marine, passivated, cast, corrugated, a312, a240, a269, a193, f593, f594,
      b8, b8m, astm a ~, astm f ~, uns s ~, iso 3506, copper brazed, cu brazed, copper braze, copper brazing, nickel brazed, brazed, body and impeller, casing and impeller, epdm gasket,
      nitrile gasket
  aluminum:
    names: aluminium, alum, al, alu
    harmless: >-
      anodized, anodised, clear, black, extruded, marine, powder coated, painted, 6061, 6063, 6005, 6005a, 6060, 6082,
      6105, 5052, 3003, 6000, t ~, h ~, en aw, aw, aa, astm b ~, b ~, temper, fin, absorber
  steel:
    names: carbon steel, black steel, mild steel, black iron, cs, stl, zinc plated, zinc plated steel, cadmium plated
    harmless: >-
      black, painted, primed, powder coated, coated, plated, erw, a36, a53, a106, a500, a307, a325, a516, sa ~, b,
      grade ~, s235, s275, s355, fabricated, rolled
    sets lining=glass: glass lined
    sets lining=cement: cement lined
    sets lining=epoxy: epoxy lined
  galvanized-steel:
    names: galvanized, galvanised, galv, hdg, galvanized iron, galvanised iron, gi, galvalume
    harmless: steel, carbon steel, stl, hot dip, hot dipped, hd, pre, g90, g60, a123, a153, a53, a36, unistrut
  cast-iron:
    names: ci, iron, grey iron, gray iron, bronze fitted, ibbm
    harmless: a48, a126, class ~, bronze impeller, stainless impeller, bronze trim, epoxy coated
  ductile-iron: {harmless: "a536, epoxy coated"}
  cupronickel: {names: "copper nickel, cu ni, cupro nickel", harmless: "90-10, 70-30, astm b ~, uns, c ~"}
  titanium: {}
  pvc: {names: "polyvinyl chloride, upvc, pvc u", harmless: "d1785, plastic"}
  cpvc: {names: "chlorinated polyvinyl chloride, pvc c", harmless: "d2846, f441, sdr ~, cts, plastic"}
  pex:
    names: pex a, pex b, pex c, pe xa, cross linked polyethylene, pex al pex
    harmless: f876, f877, sdr ~, oxygen barrier, plastic
  polypropylene: {names: "pp, ppr, pp rct", harmless: "sdr ~, f2389, plastic"}
  polyethylene: {names: "pe, hdpe, mdpe, pe rt", harmless: "sdr ~, plastic, high density, medium density, low density"}
  polybutylene: {}
  plastic: polymer, thermoplastic, abs, nylon, noryl
  rubber: {names: "epdm, silicone", harmless: hose}
  fiberglass: frp, grp, fibreglass
  wood: {names: "timber, lumber, redwood, cedar", harmless: "treated, pressure treated"}
  concrete: {harmless: "precast, reinforced"}
  copper-and-aluminum:
    names: >-
      copper tube aluminum fin, copper tubes aluminum fin, copper tube with aluminum fin, copper tubes with aluminum fin,
      copper tubes and aluminum fin, aluminum fin copper tube, aluminum fins copper tube, aluminum fin on copper tube,
      aluminum fins on copper tube, aluminum fins with copper tube, aluminum plate with copper tube,
      aluminum sheet with copper tube, aluminium sheet with copper tube, aluminum plate copper tube,
      aluminum sheet copper tube, aluminium sheet on copper tube, aluminum on copper, aluminium on copper, al cu, cu al

pipe-material:
  like: material
  copper:
    names standard=astm-b88: astm b88, b88
    sets type=K: type k, k
    sets type=L: type l, l
    sets type=M: type m, m
    names standard=en-1057: en 1057, bs en 1057, din en 1057
    harmless: r220, r250, r290, table x
  steel: &scheduled
    sets standard=schedule-40: schedule 40, sch 40, sched 40, standard weight, std wt, schedule 40s, sch 40s
    sets standard=schedule-80: schedule 80, sch 80, sched 80, extra strong, schedule 80s, sch 80s
    sets standard=schedule-10: schedule 10, sch 10, sched 10, schedule 10s, sch 10s
  galvanized-steel: *scheduled
  stainless-steel: *scheduled
  pvc: *scheduled
  cpvc: *scheduled

pipe-standard:
  all: {harmless: "pipe, tube, tubing, to, per, seamless, welded, astm, asme, ansi"}
  astm-b88:
    names: b88, b88m, cts, copper tube size
    harmless: copper, water, hard, drawn, soft
    sets type=K: type k
    sets type=L: type l
    sets type=M: type m
  en-1057:
    names: bs 2871
    harmless: bs, din, nf, uni, une, is, copper, r220, r250, r290, table x, half hard, hard, 2006, a1, 2010
  schedule-10:
    names: sch 10, sched 10, schedule 10s, sch 10s, 10s
    harmless: &steels steel, stainless, ss, black, carbon, galvanized, pvc, cpvc, a53, a106, a312, b36.10, b36.19, m, grade b, d1785, f441, 304, 316, 304l, 316l
  schedule-40: {names: "sch 40, sched 40, schedule 40s, sch 40s, 40s, standard weight, std wt", harmless: *steels}
  schedule-80: {names: "sch 80, sched 80, schedule 80s, sch 80s, 80s, extra strong, xs", harmless: *steels}
  sdr-9: {names: "f876, f877", harmless: "pex, cts"}

tube-type:
  all: {harmless: "copper, cu, hard, soft, drawn, temper, tube, astm b88"}
  K: {}
  L: {}
  M: {}

solder:
  all:
    harmless: solder, soldered, alloy, grade, astm, b32, astm b32, per, to, bs en ~, en iso ~, iso ~, joint, capillary, wire, sweat, %
  sb5:
    names: 95-5, 95ta, 95sn 5sb, sn95 sb5, sn95sb5, sn 95 sb 5, snsb5, 95 tin 5 antimony, 95% tin 5% antimony, tin antimony
    harmless: sn sb, ta, lead free, no lead
  sn94: {names: "94-6, 94sn 6ag, sn94 ag6", harmless: &silver "tin silver, sn ag, lead free, no lead, silver bearing"}
  sn95: {names: "95sn 5ag, sn95 ag5, 95-5 tin silver, 95-5 sn ag, tin silver 95-5", harmless: *silver}
  sn96: {names: "96-4, 96sn 4ag, sn96 ag4, 96.5-3.5, sn96.5 ag3.5", harmless: *silver}
  sn50: {names: "50-50, 50sn 50pb, sn50 pb50, 50a", harmless: &leaded "tin lead, lead tin, sn pb, leaded"}
  sn60: {names: "60-40, 60sn 40pb, sn60 pb40", harmless: *leaded}
  sn63: {names: "63-37, sn63 pb37", harmless: *leaded}
  sn40: {names: "40-60, sn40 pb60", harmless: *leaded}
  tin-lead: lead tin, leaded, sn pb, lead
  tin-copper: {names: "97-3, sn97 cu3, sn99 cu1, sn cu", harmless: lead free}

lining:
  all:
    also: listed
    harmless: >-
      lined, lining, liner, coated, coating, interior, internal, factory, factory applied, baked, baked on, fused,
      steel, tank, applied, seamless, awwa c ~, awwa d ~, double, two coat, ~ coat, ~ mil, anode, anode rod, magnesium anode, mg anode, sacrificial anode, din 4753
  glass:
    names: >-
      vitreous enamel, porcelain enamel, porcelain, enamel, enamelled, enameled, vitreous, glass enamel, vitraglas,
      ultonium, glass fused
  epoxy: {names: "epoxy phenolic, phenolic epoxy", harmless: "polymer, polymerized, resin, fusion bonded, high build"}
  cement: {names: "hydraulic cement, cement mortar, hydrastone, stone, concrete", harmless: portland}
  phenolic: {}
  stainless-steel: {names: "stainless, ss, sst", harmless: "304, 304l, 316, 316l, duplex"}
  galvanized: {names: "galvanised, galv, zinc", harmless: "hot dip, hot dipped"}
  rubber: epdm, butyl
  plastic: polyethylene, hdpe, polypropylene, pvc
  copper: {}
  paint: painted, primer
  none: {names: "unlined, bare, uncoated, not lined, no lining", harmless: "carbon steel, stainless, stainless steel"}

bladder:
  all: {also: listed, harmless: "rubber, bladder, membrane, elastomer, astm d ~, diaphragm, replaceable, synthetic, peroxide cured, fda, food grade"}
  epdm: ethylene propylene diene monomer, ethylene propylene diene, ethylene propylene
  butyl: iir, chlorobutyl, bromobutyl
  nitrile: buna n, buna, nbr, hnbr
  neoprene: chloroprene
  natural-rubber: {}
  sbr: {}
  viton: fkm
  silicone: {}

glazing:
  all:
    harmless: >-
      glazing, cover, sheet, pane, solar, safety, clear, textured, patterned, prismatic, content, matte, stippled, ar,
      anti reflective, anti reflection, antireflex, ar coated, coated, coating, high transmission, high transmittance,
      thick, en ~, bs en ~, astm c ~, per, to, quality q ~, class ~, ~ % transmittance, ~ % transmission, ~ in, ~ inch, ~ mm, uv stabilized
    sets sheets=1: single, single glazed, one, 1 sheet
    sets sheets=2: double, double glazed, two, 2 sheets
  low-iron-tempered-glass:
    names: >-
      low iron tempered, tempered low iron, low iron toughened, toughened low iron, low fe tempered, tempered low fe,
      low iron glass tempered, tempered glass low iron, low iron glass toughened, toughened glass low iron,
      low iron fully tempered, low iron solar glass tempered, tempered solar glass low iron, water white tempered,
      tempered water white, low iron textured tempered, low iron prismatic tempered, low iron patterned tempered,
      low iron safety glass tempered, iron free tempered, low iron content tempered
    harmless: glass, fully, thermally, kind ft
  tempered-glass: {names: "tempered, toughened", harmless: "glass, fully, kind ft, float, standard, regular"}
  annealed-glass:
    names: annealed, non tempered, untempered, not tempered, window glass, float glass, plate glass
    harmless: glass, low iron, float
  acrylic: {names: "plexiglas, plexiglass, pmma, perspex, lucite", harmless: plastic}
  polycarbonate: {names: "lexan, makrolon", harmless: "plastic, twin wall, multiwall"}
  plastic: frp, fiberglass, kalwall, tedlar, teflon film, polymer, plastic film
  none: unglazed

coating:
  all: {harmless: "coating, coated, surface, finish, absorber"}
  black-chrome:
    names: black chromium, blk chrome, black cr, chrome black
    harmless: selective, highly selective, electroplated, plated, plating, on nickel, over nickel, on bright nickel
  black-nickel: {harmless: "selective, electroplated, plated"}
  selective:
    names: >-
      highly selective, high selective, spectrally selective, tinox, eta plus, bluetec, mirotherm, sunselect, cermet,
      titanium nitride oxide, titanium oxynitride, black crystal, crystal clear
    harmless: blue, pvd, sputtered, sputter, vacuum deposited, alanod, energy
  selective-paint: {names: "solkote, thurmalox, semi selective, moderately selective", harmless: "paint, black"}
  black-paint:
    names: flat black, matte black, matt black, paint, painted, non selective, black enamel, powder coat
    harmless: black, flat, matte, matt, high temperature, high temp, epoxy
  none: uncoated

collector-insulation:
  all:
    harmless: >-
      insulation, foam, board, rigid, blanket, batt, foil faced, foil, faced, unfaced, closed cell, high temperature,
      high temp, high density, back, side, edge, sidewall, at, on, over, under, layer, plus, thick, ~ in, ~ inch,
      ~ mm, r ~, low binder, binder free, cfc free, astm c ~, per, to, type ~, type i, type ii, class ~, ~ pcf, semi rigid, slab, quilt
  fibrous-glass: &glass fiberglass, fibreglass, glass fiber, glass fibre, glass wool, fg, fibrous glass
  # The UFC itself describes fibrous glass laid on foam (4.2.1.1.5).
  polyisocyanurate: {names: "polyiso, pir, isocyanurate, iso board, thermax", harmless: *glass}
  polyurethane: {names: "pur, pu, urethane", harmless: *glass}
  mineral-wool: rock wool, stone wool, mineral fiber, mineral fibre, slag wool
  polystyrene: {names: "eps, xps, styrofoam, beadboard", harmless: "expanded, extruded"}
  melamine: {}
  cellulose: {}
  none: uninsulated

fluid:
  all:
    harmless: solution, mix, mixture, premix, premixed, blend, aqueous, heat transfer fluid, htf, fluid, solar, based, by volume, vol, v/v
  propylene-glycol:
    names: propylene, pg, mpg, monopropylene glycol, prop glycol, 1 2 propylene glycol, 1 2 propanediol, propane 1 2 diol
    names inhibited=yes: >-
      dowfrost, cryo-tek, cryo-tek 100, noburst, noburst hd, tyfocor l, tyfocor ls, tyfocor htl, antifrogen l,
      antifrogen sol ht, jeffcool p150, jeffcool p155, safe-t-therm, fernox s1, sentinel r100, dowcal 200, dowcal n,
      intercool p-300, intercool nfp
    names inhibited=yes; food_grade=no: dowfrost hd
    harmless: glycol, antifreeze, water, in water, non toxic, low toxicity, dow, pure, virgin, grade
    sets food_grade=yes: usp, usp grade, food grade, food safe, fcc, pharmaceutical grade, usp ep, usp nf
    sets food_grade=no: industrial grade, technical grade, non food grade, not food grade
    sets inhibited=yes: &inhibited inhibited, inhibitor, corrosion inhibitor, corrosion inhibited, inhibitor package
    sets inhibited=no: &plain uninhibited, non inhibited, not inhibited, no inhibitor, without inhibitor, inhibitor free
    sets concentration=~ %: "~ %, ~ percent, ~ pct"
    sets concentration=50 %: 50-50
    sets water=distilled: distilled water, in distilled water
    sets water=deionized: deionized water, deionised water, di water, in deionized water
    sets water=tap: tap water
  ethylene-glycol:
    names: ethylene, eg, meg, monoethylene glycol, automotive antifreeze
    names inhibited=yes: dowtherm sr-1, dowtherm 4000, antifrogen n, dowcal 100
    harmless: glycol, antifreeze, water, in water, industrial grade
    sets inhibited=yes: *inhibited
    sets inhibited=no: *plain
    sets concentration=~ %: "~ %, ~ percent, ~ pct"
    sets concentration=50 %: 50-50
  water: {names: h2o, harmless: "wholesome, drinking, fresh, potable, plain, domestic, tap, city, mains, distilled, deionized, treated, softened, only"}
  silicone-oil: silicone, syltherm
  mineral-oil: hydrocarbon oil, thermal oil, paraffinic oil, therminol
  glycerine: glycerin, glycerol
  alcohol: methanol, ethanol
  brine: calcium chloride, potassium formate

mixing-water:
  all: {harmless: "water, only, h2o, pure, astm d ~, per, to, grade, type i, type ii, type iii, type iv"}
  distilled: {names: dist, harmless: "steam, double"}
  deionized: deionised, di, demineralized, demineralised, demin
  reverse-osmosis: ro
  softened: soft
  tap: city, potable, domestic, mains, municipal, well, town

conduit:
  all: {harmless: "indoors, outdoors, trunking, ansi c ~, ul ~, bs en ~, bs ~, conduit, raceway, tubing, in, ~ in, ~ mm, separate, dedicated, listed, ul, weatherproof, exterior, outdoor"}
  metal:
    names: >-
      metallic, emt, imc, rmc, rgs, grc, rsc, rac, fmc, lfmc, electrical metallic, steel, galvanized, galvanised, galv,
      aluminum, aluminium, stainless steel, thinwall
    harmless: rigid, intermediate, flexible, flex, liquidtight, grounded, earthed, compression fitting, raintight fitting
  pvc:
    names: plastic, non metallic, ent, rnc, lfnc, upvc, hdpe
    harmless: rigid, flexible, liquidtight, schedule ~, sch ~, electrical
  none: exposed, plenum cable, free air, open wiring, no conduit, not in conduit, direct buried
