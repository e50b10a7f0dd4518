version: 1
name: Credit that stops at the minimum (template)
policy: Example policy
summary: >-
  Exports earn the retail price. The credit pays energy until the bill is down to its minimum, and the rest is kept until
  the December bill.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: none, clause: section 1 }
  credits:
    - id: exports
      name: Export credit
      earnedBy: exports
      value: retail
      offsets: [energy]
      stopsAtMinimum: true
      atClose: forfeit
      clause: section 2
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # Energy and the customer charge come to $46, so only $26 of the $30 earned is used. The other $4 pays in July.
  - name: Credit is not spent below the minimum
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 300, exportKwh: 250 }] }
        - { firstDay: 2025-07-01, lastDay: 2025-07-31, usage: [{ importKwh: 400, exportKwh: 0 }] }
    expect:
      bills:
        - { totals: { minimum: 0.00 }, amountDue: 20.00, state: { credits: [{ id: exports, amount: 4.00 }] } }
        - { amountDue: 54.00 }
