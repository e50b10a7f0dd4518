version: 1
name: Highline Electric Association
policy: Highline Policy 6-5
summary: >-
  Imports and exports are netted on each bill. Surplus kWh are banked and offset later usage one for one. After the
  December bill the bank is paid out at the year's avoided cost, within 60 days.
timeZone: America/Denver
defaultTariff: residential

billing:
  # Ruling: under time of use the bank is one pool.
  netting: { method: pooled, clause: section 2 }
  exports: { value: bank, clause: section 3 (carry-forward) }
  # Highline sets the annual period by rate class: add monthByClass for a class that closes in another month.
  cycle: { closes: month, month: 12, payWithinDays: 60, clause: section 3 (annual payment) }
  # Ruling: the preceding calendar year is the latest one ended by the closing bill's last day.
  surplusAtClose: { action: pay, price: latestYearAvoidedCost, clause: section 3 (annual payment) }
  # Ruling: any account credit is paid out at termination.
  accountCreditAtClose: { onLeaving: pay, clause: section 3 (annual payment) }

eligibility:
  source:
    allowed: [solar, wind, geothermal, biomass, hydro]
    withRenewableFuel: [fuelCell]
    # Ruling: these may count as biomass, which is for Highline to say.
    review: [landfillGas, digesterGas, energyCrops]
    clause: section 3.B
  capacity: { maxKw: 25, reviewUpToKw: 100, reviewer: the Board of Directors, clause: section 3.A.1 to 3 }
  sizing: { maxPercent: 120, otherwise: fail, clause: section 3.A.4 }
  parallel: { otherwise: fail, clause: section 3.C }
  standards: { otherwise: fail, clause: section 3.D }
  nextSteps:
    - { text: Show that the system meets Highline's safety and interconnection standards., clause: section 3.D }
    - { text: Pay Highline's costs of connecting the system. The two-way meter is free., clause: section 3.E }

examples:
  # November banks 500 kWh, December uses 200, and 300 are paid for at $0.04.
  - name: The bank is used, and the rest is paid after December
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      tariff: { name: Example, fixedCharges: [{ name: Customer charge, perMonth: 20 }], energyCharges: [{ tiers: [{ rate: 0.10 }] }] }
      avoidedCosts: [{ firstDay: 2025-01-01, lastDay: 2025-12-31, rate: 0.04 }]
      periods:
        - { firstDay: 2025-11-01, lastDay: 2025-11-30, usage: [{ importKwh: 200, exportKwh: 700 }] }
        - { firstDay: 2025-12-01, lastDay: 2025-12-31, usage: [{ importKwh: 500, exportKwh: 300 }] }
    expect:
      bills: [{ amountDue: 20.00, state: { bankedKwh: 500 } }, { amountDue: 20.00, energy: { billedKwh: 0 } }]
      settlements: [{ surplusKwh: 300, payout: 12.00, payBy: 2026-03-01 }]
