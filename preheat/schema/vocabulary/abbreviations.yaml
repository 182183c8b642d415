# Short and foreign forms of single words, for every vocabulary: `word: its forms`. A form may stand for
# several words, and a phrase is read only if just one of them makes sense of it.
abbreviations:
  absorber: abs, absr
  access: acc
  adjustable: adj, adjbl
  aluminum: aluminium, alum, al
  and: plus
  anodized: anod, anodised
  assembly: assy, asm
  automatic: auto
  auxiliary: aux
  backflow: bflw, bkflw
  balancing: bal, balance, blncg
  bank: bnk
  basement: bsmt
  black: blk
  bladder: bldr, blad
  bottom: bot, btm
  brass: brs
  brazed: brzd
  breaker: brkr, bkr
  bronze: brz, brnz
  building: bldg
  butterfly: bfly, btfly, btfl
  bypass: byp
  calibrated: cal, calib
  cement: cem
  centrifugal: cent, cntfgl
  check: chk, ck
  chrome: chr, cr
  circuit: ckt, circ
  circulating: circ
  circulator: circ
  closed: clsd, cld
  coated: ctd
  coating: ctg
  collector: coll, col, collr
  combination: comb, combo
  concrete: conc
  conduit: cnd, cond
  connection: conn, con
  connector: conn, con
  control: ctrl, cntrl, ctl
  copper: cop, cu
  coupling: cplg
  cylinder: cyl
  diaphragm: diaph, diaphr, dphm
  dielectric: diel, dielec
  discharge: disch
  distilled: dist, dstl
  domestic: dom
  double: dbl
  drain: drn, dr
  electric: elec, elect
  equipment: equip, eqpt, eqp
  evacuated: evac
  exchanger: exch, exchgr, xchgr
  existing: exst, exist, extg
  expansion: exp, expn
  external: ext
  extruded: extr
  factory: fact, fcty
  feeder: fdr
  fiberglass: fbgl, fgl, fibreglass
  fitting: ftg
  flange: flg
  flexible: flex
  floor: flr, fl
  galvanized: galv, galvanised
  gasketed: gskt
  gauge: ga, gage, gge
  glass: gl, gls
  glazed: glzd
  globe: glb
  glycol: gly, glyc
  ground: gnd, grnd
  header: hdr
  heat: ht
  heater: htr
  horizontal: horiz
  immersion: immers, imm
  indicator: ind, indic
  inhibited: inhib
  inlet: inl
  insulation: insul, ins
  internal: int, intl
  isolation: iso, isol
  jacket: jkt, jckt
  joint: jt
  ladder: ldr, lad
  lined: lnd
  manifold: manif, mfld
  manual: man, mnl
  mechanical: mech
  meter: mtr
  mixing: mix, mxg
  motorized: motorised, mtrzd
  mounted: mtd
  natural: nat
  normally: norm
  outlet: outl
  panel: pnl
  plate: pl, plt
  pressure: press, pres, prs
  preventer: prev, prvntr
  propylene: prop
  pump: pmp
  recirculation: recirc
  recovery: recov, rcvy
  reducing: red, rdcg
  relief: rel, rlf
  replaceable: repl
  return: ret, rtn
  roof: rf
  room: rm
  safety: saf, sfty
  schedule: sch, sched
  seamless: smls
  selective: sel
  sensor: snsr, sens
  separator: sep, sepr
  single: sgl, sngl
  solar: sol
  solenoid: sol, solnd
  spring: sprg, spg, spr
  stainless: stnls, stn
  standby: stby, stdby
  steel: stl
  storage: stor, strg, stg
  strainer: strnr, str, strn
  supply: sup, sply
  swing: swg
  switch: sw
  tank: tk, tnk
  temperature: temp, tmp
  tempered: temp, tmpd, tempd
  thermal: therm, thrm
  thermometer: thermo, thrm
  thermostatic: tstatic, therm, thermo
  transmitter: xmtr
  underground: undgnd, ugnd
  union: un
  vacuum: vac
  valve: vlv, val, va, v
  vertical: vert
  water: wtr
