# What the Oregon, Nevada and California programs have in common. Each of them extends this folder.
version: 1
policy: Surprise Valley Bulletin 418
summary: >-
  Imports and exports are netted on each bill. A surplus earns the avoided cost, which offsets later energy charges.
  Credit left after the March bill is refunded.
timeZone: America/Los_Angeles
defaultTariff: residential

billing:
  # Ruling: netted monthly, although Excess Energy is defined moment by moment.
  netting: { method: pooled, clause: Special Condition 1 }
  # Ruling: the credit never offsets the Minimum Charge or any other non-energy charge.
  # Ruling: where the reads show the kWh exported under each avoided cost, those kWh are the weights.
  exports: { value: avoidedCost, weightedByKwh: true, offsets: energy, clause: Special Condition 2 }
  fees:
    # Ruling: charged once, although the policy names it both inside and on top of the minimum.
    - { name: Administrative fee, perMonth: 20, clause: Fees/Costs }
    # Ruling: a fraction of a kVA counts pro rata.
    - { name: "Administrative fee, transformer capacity over 20 kVA", perKva: 1, overKva: 20, wholeKva: false, clause: Fees/Costs }
    - { name: Inspection fee, perInspection: 35, clause: Special Condition 7 }
  cycle: { closes: month, month: 3, clause: Value of Excess Energy Generated }
  creditAtClose: { action: pay, clause: Disbursement of Unused Credit }
  # Ruling: any account credit is paid out at termination.
  accountCreditAtClose: { onLeaving: pay, clause: Disbursement of Unused Credit }

eligibility:
  source:
    allowed: [solar, wind, fuelCell, hydro, landfillGas, digesterGas, waste, energyCrops, biomass, geothermal]
    clause: Policy (energy sources)
  sizing: { maxPercent: 100, otherwise: fail, needsLoad: true, clause: Policy (sized to the load) }
  ownership: { otherwise: fail, clause: Policy (availability) }
  premises: { otherwise: fail, clause: Policy (premises) }
  parallel: { otherwise: fail, clause: Policy (parallel operation) }
  standards: { otherwise: fail, clause: Special Condition 6 }
  nextSteps:
    - { text: Sign the Net Metering Agreement before service starts., clause: Special Condition 10 }
    - text: Ask the cooperative for its interconnection requirements. You pay for any engineering particular to your site.
      clause: Interconnection Requirements
    - { text: Fit an approved isolation switch that the cooperative can always reach., clause: Special Condition 7 }
    - text: Provide the meter base and everything behind the meter. The cooperative supplies the two-way meter.
      clause: Interconnection and Net Metering Service
    - text: Budget for an administrative fee of $20 a month, and $1 a month more for each kVA of your transformer over 20.
      clause: Fees/Costs
    - { text: Budget for any change to the grid that your system makes necessary., clause: Fees/Costs }
    - { text: "Expect up to one inspection a year, at $35.", clause: Special Condition 7 }

examples:
  # 500 kWh earn $20, which pays $10 of energy in March. The customer charge and $25 of fees are due on both bills.
  - name: Credit pays only energy, and the rest is refunded in March
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01, transformerKva: 25 }
      tariff: { name: Example, fixedCharges: [{ name: Customer charge, perMonth: 20 }], energyCharges: [{ tiers: [{ rate: 0.10 }] }] }
      avoidedCosts: [{ firstDay: 2024-10-01, lastDay: 2025-09-30, rate: 0.04 }]
      periods:
        - { firstDay: 2025-02-01, lastDay: 2025-02-28, usage: [{ importKwh: 200, exportKwh: 700 }] }
        - { firstDay: 2025-03-01, lastDay: 2025-03-31, usage: [{ importKwh: 400, exportKwh: 300 }] }
    expect:
      bills: [{ amountDue: 45.00, state: { energyBalance: -20.00 } }, { amountDue: 45.00 }]
      payout: 10.00
