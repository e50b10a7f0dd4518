version: 1
name: A locked export rate (template)
policy: Example policy
summary: >-
  For ten years, exports earn a rate that depends on when your system was connected. After that they earn the avoided cost.
  The credit pays any charge. There is a monthly fee for each kW of the system.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: none, clause: section 1 }
  credits:
    - id: exports
      name: Export credit
      earnedBy: exports
      locks:
        - { interconnectedThrough: 2023-12-31, years: 10, rate: 0.10 }
        - { interconnectedThrough: 2024-12-31, years: 10, rate: 0.07 }
        - { years: 10, rate: 0.06 }
      value: avoidedCost
      offsets: [everything]
      atClose: carry
      onLeaving: forfeit
      clause: section 2
  fees:
    - { name: Grid access fee, perSystemKw: 0.93, clause: section 4 }
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # 15 of the 30 days are locked: 200 kWh earn $0.10 and 200 earn $0.05. The charges are $60, $10 and a fee of $4.65.
  - name: The lock ends in the middle of a bill
    request:
      account: { customerClass: residential, interconnectedOn: 2015-06-16, systemKw: 5 }
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 500, exportKwh: 400 }] }
    expect:
      bills: [{ totals: { exportCredit: -30.00, programFees: 4.65 }, amountDue: 44.65 }]
