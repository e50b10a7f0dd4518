# yaml-language-server: $schema=../../../contracts/schemas/program.schema.json
version: 1
name: The District
policy: District Net Metering Schedule
summary: >-
  Imports and exports are netted in each time-of-use period, and a surplus earns the retail price. At each anniversary
  a net consumer is billed, and a net producer's surplus kWh earn $0.0567. The program is closed to new customers.
timeZone: America/Los_Angeles
defaultTariff: residential

billing:
  netting: { method: byTimeOfUse, clause: Billing }
  exports: { value: retail, offsets: energy, clause: Billing }
  annualPlan:
    classes: [residential, smallCommercial]
    # Ruling: a net producer pays only the non-energy charges.
    waivedForNetProducer: true
    # Ruling: nobody pays the minimum twice.
    minimumPrepaysEnergy: true
    monthlyElection: { clause: Billing }
    clause: Settlement Period
  cycle: { closes: anniversary, clause: Settlement Period, leavingClause: Termination }
  # Ruling: every class nets over the whole twelve months, so paying monthly must not cost more.
  creditAtClose:
    action: forfeit
    refundsEnergyFor: [residential, smallCommercial, commercial, industrial, agricultural]
    clause: Settlement Period and Billing
    leavingClause: Termination
  surplusAtClose:
    action: pay
    price: fixed
    rate: 0.0567
    # Ruling: a customer who makes no election gets account credit.
    withoutElection: credit
    takesRecs: true
    clause: Annual Net Surplus Generation Compensation
  # Ruling: any account credit is paid out at termination.
  accountCreditAtClose: { onLeaving: pay, clause: Annual Net Surplus Generation Compensation, leavingClause: Termination }
  term: { years: 20, clause: Term }

eligibility:
  source: { allowed: [solar, wind], clause: Applicability }
  capacity: { maxKw: 1000, clause: Applicability }
  # Ruling: the schedule asks only that a system be meant mainly for the customer's own use, so a larger one is reviewed.
  sizing: { maxPercent: 100, otherwise: review, clause: Applicability }
  ownership: { otherwise: fail, clause: Applicability }
  premises: { otherwise: fail, clause: Applicability }
  parallel: { otherwise: fail, clause: Applicability }
  programCap: { percentOfPeak: 5, kind: reportOnly, clause: Applicability }
  # The schedule gives no closing date. Add it as closedOn where it is known.
  enrollment: { clause: Applicability and Term }
  nextSteps:
    - { text: Keep a signed Interconnection Agreement and Net Metering Agreement on file., clause: Applicability }
    - text: The District installs the two-way meter free. You pay for finer metering and for any that Rule 21 requires.
      clause: Metering Equipment
    - { text: Tell the District whether you want a yearly surplus paid or credited., clause: Annual Net Surplus Generation Compensation }

examples:
  # 1,000 kWh at $0.0567 take the place of $100 of retail credit.
  - name: A yearly surplus is paid on election
    request:
      account: { customerClass: residential, interconnectedOn: 2015-07-01, surplusElection: payout }
      tariff: { name: Example, fixedCharges: [{ name: Customer charge, perMonth: 20 }], energyCharges: [{ tiers: [{ rate: 0.10 }] }] }
      periods:
        - { firstDay: 2025-05-01, lastDay: 2025-05-31, usage: [{ importKwh: 200, exportKwh: 800 }] }
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 300, exportKwh: 700 }] }
    expect:
      amountDue: 40.00
      settlements: [{ surplusKwh: 1000, payout: 56.70, creditForfeited: 100.00, recKwh: 1000 }]
