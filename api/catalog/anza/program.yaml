# yaml-language-server: $schema=../../../contracts/schemas/program.schema.json
version: 1
name: Anza Electric Cooperative
policy: Anza Policy 306
summary: >-
  Imports and exports are netted in each time-of-use period, and a surplus earns the retail price. Homes and small
  businesses pay for energy once a year, at the anniversary of interconnection. A yearly surplus is not paid for.
timeZone: America/Los_Angeles
defaultTariff: residential

billing:
  netting: { method: byTimeOfUse, clause: IV, timeOfUseClause: V.B.3.a, tierClause: V.B.3.b }
  # Ruling: the surplus is carried as money, and the cycle's kWh are tracked beside it.
  exports: { value: retail, offsets: energy, clause: V.B.3.d, timeOfUseClause: V.B.3.a, tierClause: V.B.3.b }
  annualPlan:
    classes: [residential, smallCommercial]
    # Ruling: a net producer pays only the non-energy charges.
    waivedForNetProducer: true
    # Ruling: nobody pays the minimum twice.
    minimumPrepaysEnergy: true
    monthlyElection: { noticeDays: 30, clause: V.B.1.c }
    clause: V.B.1.b
    otherClassesClause: V.B.2.b
  cycle: { closes: anniversary, clause: V.B.3.d and e, leavingClause: V.B.3.f }
  # Ruling: these classes net over the whole twelve months, so paying monthly must not cost them more.
  creditAtClose:
    action: forfeit
    refundsEnergyFor: [residential, smallCommercial]
    clause: V.B.3.e
    refundClause: V.B.1.a
    leavingClause: V.B.3.e and f
  surplusAtClose: { action: forfeit, clause: V.B.3.e, leavingClause: V.B.3.e and f }
  # Ruling: any account credit is paid out at termination.
  accountCreditAtClose: { onLeaving: pay, clause: V.B.1.a, leavingClause: V.B.3.f }
  classPeak: { class: smallCommercial, underKw: 20, clause: V.D.5 }

eligibility:
  source: { allowed: [solar, wind, fuelCell, landfillGas, digesterGas], clause: II }
  capacity: { maxKw: 1000, clause: II }
  # Ruling: the policy asks only that a system be meant mainly for the member's own use, so a larger one is reviewed.
  sizing: { maxPercent: 100, otherwise: review, clause: II }
  premises: { otherwise: fail, clause: II }
  parallel: { otherwise: fail, clause: II }
  # Ruling: measured in nameplate kW.
  programCap: { percentOfPeak: 2.5, kind: reviewOnceExceeded, clause: II }
  nextSteps:
    - text: >-
        Ask the cooperative whether this program is still open. Its site (anzaelectric.org/content/renewables) says that the
        program has closed at a cap of 5%. This answer follows the policy as written.
      clause: II
    - { text: Sign the Net Energy Metering Interconnection Agreement., clause: V.A }
    - { text: Give the cooperative your building inspector's signed final approval., clause: VI }
    - { text: The cooperative supplies and maintains the two-way meter., clause: V.C }
    - { text: "To pay for energy monthly instead of yearly, say so when service starts.", clause: V.B.1.c }

examples:
  # $30 of energy waits, $10 of credit lowers it, and the other $20 falls due at the anniversary.
  - name: A net consumer pays for energy at the anniversary
    request:
      account: { customerClass: residential, interconnectedOn: 2024-07-01 }
      tariff: { name: Example, fixedCharges: [{ name: Customer charge, perMonth: 20 }], energyCharges: [{ tiers: [{ rate: 0.10 }] }] }
      periods:
        - { firstDay: 2025-05-01, lastDay: 2025-05-31, usage: [{ importKwh: 500, exportKwh: 200 }] }
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 300, exportKwh: 400 }] }
    expect:
      bills: [{ amountDue: 20.00, state: { energyBalance: 30.00 } }, { amountDue: 40.00 }]
  - name: A yearly surplus is not paid for
    request:
      account: { customerClass: residential, interconnectedOn: 2024-07-01 }
      tariff: { name: Example, fixedCharges: [{ name: Customer charge, perMonth: 20 }], energyCharges: [{ tiers: [{ rate: 0.10 }] }] }
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 300, exportKwh: 700 }] }
    expect:
      amountDue: 20.00
      settlements: [{ creditForfeited: 40.00, kwhForfeited: 400, payout: 0.00 }]
