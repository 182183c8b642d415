title: Federal law on solar hot water and life-cycle costs
sources:
  EISA and 42 USC: >-
    Energy Independence and Security Act of 2007, section 523, at 42 USC 6834(a)(3)(A)(iii); and 42 USC 8254.
    The rules are a model-labelled reading of public excerpts. They make no claim of compliance with
    UFC 3-440-01 (2015), UFC 1-200-02, the UFGS or ICC 900/SRCC 300, which were not read.
  10 CFR: Code of Federal Regulations, title 10, section 436.14
