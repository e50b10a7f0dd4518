version: 1
name: Credit on supply only (template)
policy: Example policy
summary: >-
  Exports earn the supply price of their time-of-use period. The credit pays only supply, and lapses after December.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: none, clause: section 1 }
  credits:
    - id: supply
      name: Supply credit
      earnedBy: exports
      value: retail
      components: [supply]
      offsets: [supply]
      atClose: forfeit
      clause: section 2
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # Supply is $15 + $12, and exports earn $7.50 + $36. Delivery of $15 and the customer charge stay due.
  - name: Delivery is paid in full, and what is left lapses
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - firstDay: 2025-12-01
          lastDay: 2025-12-31
          usage:
            - { timeOfUse: peak, importKwh: 100, exportKwh: 50 }
            - { timeOfUse: off-peak, importKwh: 200, exportKwh: 600 }
    expect:
      bills: [{ totals: { energy: 42.00, exportCredit: -43.50 }, amountDue: 25.00 }]
      settlements: [{ creditForfeited: 16.50 }]
