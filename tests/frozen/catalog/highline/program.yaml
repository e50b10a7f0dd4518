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
