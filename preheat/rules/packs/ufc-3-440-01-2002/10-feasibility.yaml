subsystem: Selection
rules:
  - id: feasibility-savings
    title: The system saves money over its life
    paragraph: 2-3.1
    checklist: [D-1.b(1)]
    level: required
    stage: 35 %
    measure: life_cycle_savings
    above: 0
    message: "The life-cycle savings are {{ basis }} They must be above {{ min }}."
    passed: "The life-cycle savings are {{ basis }}"
    fix: >-
      Size the array for the best life-cycle savings, and submit the analysis. If no area saves money, the
      project should have no active solar system.
    note: >-
      Where the design gives economics, weather and a load, the savings are computed with the hourly model.
      A loss fails, whether it is computed or stated. Savings computed without the fixed cost, the
      maintenance or the price of the pumps' electricity can fail but not pass.
