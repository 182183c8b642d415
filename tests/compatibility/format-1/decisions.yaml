format: 1
decisions:
  - rule: storage-ratio
    subject: T-1
    type: waiver
    value: 1.38 gal/ft2
    reason: A 1,200 gal tank is the largest that passes the equipment room's door.
    name: Example Reviewer
    date: 2026-03-02

  - rule: structural-review
    subject: design
    type: sign-off
    reason: The structural calculations cover the array and the full tank.
    name: Example Reviewer
    date: 2026-03-02
