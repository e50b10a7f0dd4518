version: 1
name: Exports up to imports (template)
policy: Example policy
summary: >-
  Exports earn $0.15 a kWh, up to the kWh that you import on the same bill. The credit pays that bill's energy, and the
  rest lapses.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: none, clause: section 1 }
  credits:
    - id: exports
      name: Export credit
      earnedBy: exportsUpToImports
      rate: 0.15
      offsets: [energy]
      lapsesWithBill: true
      clause: section 2
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # 300 of the 500 kWh earn $45, of which the energy takes $36.
  - name: Credit beyond the energy charge lapses
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 300, exportKwh: 500 }] }
    expect:
      bills: [{ totals: { exportCredit: -45.00 }, amountDue: 10.00, creditExpired: 9.00, state: { credits: null } }]
