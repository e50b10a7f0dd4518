version: 1
name: Rules that change on a date (template)
policy: Example policy
summary: >-
  Through 2025 surplus kWh are banked. From 2026 every import is bought at retail and every export sold at the
  avoided cost.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: pooled, clause: section 1 }
  exports: { value: bank, clause: section 2 }
  # A dated fee is weighted by its days, so it can change in mid-period. The amounts are illustrative.
  fees:
    - { name: Program fee, perMonth: 5, lastDay: 2025-11-15, clause: section 4 }
    - { name: Program fee, perMonth: 8, firstDay: 2025-11-16, clause: section 4 as amended }
  cycle: { closes: month, month: 3, clause: section 3 }
  surplusAtClose: { action: pay, price: fixed, rate: 0.04, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

# Each section replaces the earlier one whole, for periods that start on or after the date.
changes:
  - from: 2026-01-01
    netting: { method: none, clause: section 1 as amended }
    exports: { value: avoidedCost, offsets: everything, clause: section 2 as amended }
    drops: [surplusAtClose]

examples:
  - name: The fee rises in November, and the bank is paid out before it ends
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - { firstDay: 2025-11-01, lastDay: 2025-11-30, usage: [{ importKwh: 300, exportKwh: 500 }] }
        - { firstDay: 2025-12-01, lastDay: 2025-12-31, usage: [{ importKwh: 400, exportKwh: 350 }] }
        - { firstDay: 2026-01-01, lastDay: 2026-01-31, usage: [{ importKwh: 400, exportKwh: 300 }] }
    expect:
      bills: [{ amountDue: 16.50 }, { amountDue: 18.00 }, { amountDue: 51.00 }]
      settlements: [{ lastDay: 2025-12-31, surplusKwh: 150, payout: 6.00 }]
