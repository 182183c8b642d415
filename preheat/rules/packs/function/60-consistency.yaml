subsystem: Coordination
rules:
  - id: consistent-values
    title: The design's values can all be true
    paragraph: Engineering judgement
    level: required
    for_each: stated-values
    measure: values_agree
    is: true
    message: "{{ statement }}"
    passed: No value is impossible, or contradicts another.
    fix: Correct the value that is wrong.
    note: >-
      A rule that would pass on such a value asks for information instead. So does one that rests on a value far
      beyond all that is built, which is usually a wrong unit.
