version: 1
name: Anza Electric Cooperative
policy: Anza Policy 306
summary: >-
  Imports and exports are netted in each time-of-use period, and a surplus earns the retail price. Homes and small
  businesses pay for energy once a year, at the anniversary of interconnection. A yearly surplus is not paid for.
timeZone: America/Los_Angeles
defaultTariff: residential

billing:
  netting: { method: byTimeOfUse, clause: V.B.3.a }
  # Ruling: the surplus is carried as money, and the cycle's kWh are tracked beside it.
  exports: { value: retail, offsets: energy, clause: "V.B.3.a, b and d" }
  annualPlan:
    classes: [residential, smallCommercial]
    # Ruling: a net producer pays only the non-energy charges.
    waivedForNetProducer: true
    # Ruling: nobody pays the minimum twice.
    minimumPrepaysEnergy: true
    monthlyElection: { noticeDays: 30, clause: V.B.1.c }
    clause: V.B.1.b
  cycle: { closes: anniversary, clause: V.B.1.a and V.B.3.f }
  # Ruling: these classes net over the whole twelve months, so paying monthly must not cost them more.
  creditAtClose: { action: forfeit, refundsEnergyFor: [residential, smallCommercial], clause: V.B.1.a and V.B.3.e }
  surplusAtClose: { action: forfeit, clause: V.B.3.e }
  # Ruling: any account credit is paid out at termination.
  accountCreditAtClose: { onLeaving: pay, clause: V.B.1.a and V.B.3.f }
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
    - { text: Sign the Net Energy Metering Interconnection Agreement., clause: V.A }
    - { text: Give the cooperative your building inspector's signed final approval., clause: VI }
    - { text: The cooperative supplies and maintains the two-way meter., clause: V.C }
    - { text: "To pay for energy monthly instead of yearly, say so when service starts.", clause: V.B.1.c }
