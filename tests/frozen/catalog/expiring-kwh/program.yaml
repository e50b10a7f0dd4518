version: 1
name: kWh that expire (template)
policy: Example policy
summary: >-
  Surplus kWh offset later usage one for one, oldest first. They expire twelve months after the bill that earned them.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: pooled, clause: section 1 }
  exports: { value: bank, expiresAfterMonths: 12, clause: section 2 }
  cycle: { closes: month, month: 12, clause: section 3 }
  surplusAtClose: { action: carry, onLeaving: forfeit, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  - name: The oldest kWh are used first, and the rest of them expire
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      state:
        billedThrough: 2025-12-31
        bankedKwh: 500
        bankLots: [{ kwh: 300, earnedOn: 2025-01-31 }, { kwh: 200, earnedOn: 2025-02-28 }]
      periods:
        - { firstDay: 2026-01-01, lastDay: 2026-01-31, usage: [{ importKwh: 400, exportKwh: 300 }] }
        - { firstDay: 2026-02-01, lastDay: 2026-02-28, usage: [{ importKwh: 550, exportKwh: 300 }] }
    expect:
      bills:
        - { energy: { billedKwh: 0, expiredKwh: 200 }, amountDue: 10.00, state: { bankedKwh: 200 } }
        - { energy: { billedKwh: 50, expiredKwh: null }, amountDue: 16.00, state: { bankedKwh: 0 } }
