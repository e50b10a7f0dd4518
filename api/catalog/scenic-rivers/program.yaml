# yaml-language-server: $schema=../../../contracts/schemas/program.schema.json
version: 1
name: Scenic Rivers Energy Cooperative
policy: Scenic Rivers Bulletin 20-14
summary: >-
  Nothing is netted: you buy every imported kWh at retail and sell every exported kWh at that month's avoided cost.
  The credit offsets any charge. After the December bill you may take a credit of over $100 in cash.
timeZone: America/Chicago
defaultTariff: residential

billing:
  netting: { method: none, clause: Rate (input energy charges) }
  # Ruling: where the reads show the kWh exported in each month, each earns its own month's avoided cost.
  exports: { value: avoidedCost, weightedByKwh: true, offsets: everything, clause: Rate (avoided cost) }
  fees:
    - { name: Additional fixed charge, perDay: 1.31, clause: Rate (additional fixed charge) }
  cycle: { closes: month, month: 12, clause: Terms of Payment }
  # Rulings: the whole credit is paid, not only the part over $100. Without an election it carries. Termination pays it.
  accountCreditAtClose: { payOutOver: 100.00, excessOnly: false, withoutElection: credit, onLeaving: pay, clause: Terms of Payment }

eligibility:
  ownership: { otherwise: review, clause: Policy }
  qualifyingFacility: { otherwise: review, clause: Policy }
  serviceVoltage: { allowed: [120/240, 120/208, 277/480], clause: Type of Service }
  nextSteps:
    - { text: Ask the cooperative for Procedure S.23 and apply to interconnect under it., clause: Procedure }
    - { text: Plan for all your generators to share one meter., clause: Policy }
    - { text: Budget for a further fixed charge of $1.31 a day., clause: Rate (additional fixed charge) }

examples:
  # $50 of energy, $20 and 30 days at $1.31, less 400 kWh at $0.04.
  - name: Every import is bought and every export is sold
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      tariff: { name: Example, fixedCharges: [{ name: Customer charge, perMonth: 20 }], energyCharges: [{ tiers: [{ rate: 0.10 }] }] }
      avoidedCosts: [{ firstDay: 2025-06-01, lastDay: 2025-06-30, rate: 0.04 }]
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 500, exportKwh: 400 }] }
    expect:
      bills: [{ totals: { energy: 50.00, exportCredit: -16.00, programFees: 39.30 }, amountDue: 93.30 }]
