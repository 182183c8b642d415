# The rules that do not apply to each kind of design. An entry is a rule's id, a group, or a pattern with *.
# `!id` keeps a rule that a pattern would take. `id/measure` turns off only that measure's fixed limits.
groups:
  GLYCOL: fluid-type glycol-* wetted-materials burst-protection fill-port-seals
  SEALED-LOOP: expansion-tank-* fill-pressure precharge-pressure fill-drains loop-relief
  EXCHANGER: exchanger-* double-wall-exchanger storage-flow
  CONTROLS: control-* controller-* collector-sensor storage-sensor sensor-*
  PUMP: CONTROLS pump-* strainer flow-indicators elapsed-time-meters short-circuit valve-losses lockout
  DESIGN-FLOW: >-
    manifold-ratio pipe-velocity bank-flow-balance storage-flow collector-flow collector-flow-range
    exchanger-capacity exchanger-conductance
  SCALD: direct-scald-protection antiscald-valve mixing-valve-*
  UNPUMPED: PUMP DESIGN-FLOW check-valve loop-drainable bank-balancing-valve storage-location
  ORIENTATION: array-tilt array-azimuth
  OTHER-LOAD: ORIENTATION storage-ratio load-size array-load-match
  STORAGE: storage-* direct-disinfection scaling-temperature tank-temperatures vented-tank potable-expansion outdoor-tank
  PREHEATING: backup-heater preheat-path hot-water-return-path array-load-match
  COLLECTOR: collector-* !collector-sensor
  FROST-SWITCH: direct-freezing night-sky-freezing controller-features/controls_auxiliary_switches

kinds:
  drainback:
    name: a drainback system
    rules: check-valve air-vent-high-points loop-drainable bank-drain pipe-pitch direct-* SEALED-LOOP GLYCOL
  draindown:
    name: a draindown system
    rules: FROST-SWITCH air-vent-manual pipe-pitch loop-drainable valve-types/automatic_valves
  recirculating:
    name: a recirculating system
    rules: FROST-SWITCH valve-types/automatic_valves
  thermosiphon:
    name: a thermosiphon system
    rules: UNPUMPED expansion-tank-location fill-drains loop-relief
  integral-storage:
    name: integral collector storage
    rules: >-
      UNPUMPED STORAGE bank-size bank-diagonal reverse-return collector-manifold collector-performance preheat-path
      hot-water-return-path array-load-match structural-review/tank_floor_load
      collector-type collector-construction collector-area bank-isolation bank-drain !storage-relief
  air:
    name: an air system
    rules: >-
      GLYCOL SEALED-LOOP OTHER-LOAD COLLECTOR bank-* !bank-equal !bank-place !bank-above-roof exchanger-effectiveness
      exchanger-arrangement exchanger-capacity exchanger-conductance exchanger-service double-wall-exchanger
      coil-* !coil-relief load-circuit storage-flow valve-types pipe-material pipe-insulation heating-storage-ratio heating-water-temperature direct-*
      control-differentials/controls_on_differential control-differentials/controls_off_differential
  one-tank:
    name: a system whose backup heats the solar tank
    rules: backup-heater preheat-path/no_heater_feeds_storage preheat-path/heater_is_not_bypassed
  evacuated-tube:
    name: evacuated tubes
    rules: >-
      collector-construction collector-performance collector-area collector-manifold bank-diagonal
      collector-flow-range collector-flow bank-size/bank_collectors
  space-heating:
    name: space heating
    rules: OTHER-LOAD
  absorption-cooling:
    name: absorption cooling
    rules: OTHER-LOAD storage-location/tank_location tank-temperatures/tank_high_limit
  pool:
    name: pool heating
    rules: OTHER-LOAD
  pool-water:  # every bank carries it, so a glycol loop that heats a pool keeps its own rules
    name: collectors that carry a pool's water
    rules: >-
      COLLECTOR GLYCOL SEALED-LOOP EXCHANGER direct-* night-sky-freezing mains-pressure drainback-* !drainback-pump-lift
      bank-size pipe-material pipe-insulation check-valve loop-drainable air-vent-* bank-isolation bank-drain
      bank-balancing-valve drain-low-points component-isolation pressure-gauges flow-indicators elapsed-time-meters
  no-tank:
    name: a system that needs no storage tank
    rules: STORAGE structural-review/tank_floor_load
  night-sky:
    name: night-sky cooling
    rules: >-
      collector-* OTHER-LOAD PREHEATING GLYCOL SEALED-LOOP EXCHANGER array-* bank-* row-* support-* stepped-row-access
      flush-mounting control-differentials controller-settings storage-sensor storage-connections
      direct-* claimed-* feasibility-savings structural-review/array_weight fall-protection
  no-hot-water:
    name: a system that heats no domestic water
    rules: SCALD PREHEATING direct-water-quality direct-disinfection

  # Not a kind of design: these are the UFC's own choices, which work outside it need not follow. Rules that
  # make a system easier to balance or to service are `advised`. Where a rule guards safety or function with a
  # figure that is only the UFC's, `eased` gives the limit of ordinary practice in its place.
  general:
    name: work outside the UFC
    rules: >-
      standard-system feasibility-savings system-choice load-size array-size-limit array-area-match array-tilt
      collector-type collector-manifold collector-performance collector-construction collector-area bank-equal
      bank-size/bank_collectors support-* manifold-size valve-types air-vent-manual return-corner
      storage-ratio storage-insulation storage-location storage-construction/tank_lining
      expansion-tank-type fill-drains exchanger-arrangement glycol-climate fill-port-seals
      fluid-type/fluid_* pipe-material/pipe_material pipe-insulation/pipe_insulation control-differentials controller-features
      sensor-* elapsed-time-meters pressure-gauges thermometers flow-indicators btu-meter-location
      instrument-details collector-ratings/collector_max_pressure
    advised: >-
      bank-isolation bank-balancing-valve bank-drain component-isolation manifold-ratio reverse-return
      bank-diagonal roof-access collector-sensor storage-construction storage-flow exchanger-effectiveness
      array-azimuth drain-low-points
    eased:
      array-azimuth:
        - {measure: array_azimuth, min: -90 deg, max: 90 deg, fix: Turn the array towards the equator.}
      storage-relief:
        - measure: tank_relief_pressure
          stage: 95 %
          max: [150 psi, 1035 kPa]
          message: "{{ valve }} lifts at {{ value }}."
          fix: Set {{ valve }} to {{ max }} or less.
      relief-setting:
        - measure: relief_setting
          max: [150 psi, 1035 kPa]
          message: "{{ subject }} lifts at {{ value }}."
          fix: Set {{ subject }} to {{ max }} or less.
      fill-pressure:  # working-pressure guards the other side
        - measure: top_pressure
          min: [4 psi, 27 kPa]
          message: "{{ fill }} at {{ subject }} leaves {{ value }} at the top of the loop."
          fix: Make the fill pressure {{ right_fill }}.
      precharge-pressure:
        - measure: precharge_margin
          min: 0 psi
          message: The fill pressure of {{ fill }} less the precharge of {{ precharge }} is {{ value }}.
          fix: Make the precharge of {{ subject }} {{ right_precharge }}.
      storage-flow:
        - {measure: storage_flow_ratio, min: "0.5", fix: Raise the storage loop's flow.}
      exchanger-effectiveness:
        - {measure: exchanger_effectiveness, min: 30 %, fix: Choose a larger heat exchanger.}
      glycol-concentration:  # burst-protection guards the other side
        - {measure: glycol_concentration, max: 60 %, level: advised, fix: "Use {{ max }} glycol or less."}
      pipe-material:
        - measure: collector_pipe_withstands_heat
          is: true
          message: The collectors' piping is {{ material }}, which cannot withstand stagnation.
          passed: The collectors' piping is metal.
          fix: Use metal pipe in the collector loop.
        - {measure: pipe_solder, none_of: Sn50, fix: Use a lead-free solder.}
