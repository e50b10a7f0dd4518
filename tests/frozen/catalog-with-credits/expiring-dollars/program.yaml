version: 1
name: Dollars that expire (template)
policy: Example policy
summary: >-
  A surplus earns $0.15 a kWh, and every kWh that you generate earns $0.01. Both credits pay energy, and last for twelve
  months.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: pooled, clause: section 1 }
  credits:
    - id: surplus
      name: Surplus credit
      rate: 0.15
      offsets: [energy]
      expiresAfterMonths: 12
      atClose: carry
      onLeaving: forfeit
      clause: section 2.a
    - id: production
      name: Production credit
      earnedBy: generation
      rate: 0.01
      offsets: [energy]
      expiresAfterMonths: 12
      atClose: carry
      onLeaving: forfeit
      clause: section 2.b
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # The credit from June 2024 pays this bill's $12 of energy, and its other $18 expire. The $6 for generation are kept.
  - name: The oldest credit is used first, and then expires
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      state:
        billedThrough: 2025-05-31
        credits: [{ id: surplus, amount: 30.00, earnedOn: 2024-06-30 }]
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 400, exportKwh: 300, generationKwh: 600 }] }
    expect:
      bills: [{ amountDue: 10.00, creditExpired: 18.00 }]
      state: { credits: [{ id: production, amount: 6.00, earnedOn: 2025-06-30 }] }
