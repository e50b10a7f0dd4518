version: 1
name: Credit that rolls over (template)
policy: Example policy
summary: >-
  A surplus earns the avoided cost. The credit offsets any charge, never lapses, and is paid out when you leave.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: pooled, clause: section 1 }
  exports: { value: avoidedCost, offsets: everything, clause: section 2 }
  # The close only reports the year: the credit carries.
  cycle: { closes: month, month: 12, clause: section 3 }
  # Write forfeit where a member who leaves loses the credit.
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  - name: Credit passes the year's end and is paid on leaving
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - { firstDay: 2025-11-01, lastDay: 2025-11-30, usage: [{ importKwh: 200, exportKwh: 800 }] }
        - { firstDay: 2025-12-01, lastDay: 2025-12-31, usage: [{ importKwh: 300, exportKwh: 700 }] }
        - { firstDay: 2026-01-01, lastDay: 2026-01-31, usage: [{ importKwh: 500, exportKwh: 450 }], final: true }
    expect:
      amountDue: 0.00
      settlements:
        - { reason: cycleEnd, payout: 0.00, creditCarried: 30.00 }
        - { reason: termination, payout: 14.00, creditCarried: 0.00 }
