version: 1
name: A bank for each time-of-use period (template)
policy: Example policy
summary: >-
  Surplus kWh offset later usage in the same time-of-use period only. After the December bill each bank is paid out
  at its period's retail price.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: byTimeOfUse, clause: section 1 }
  exports: { value: bank, clause: section 2 }
  cycle: { closes: month, month: 12, clause: section 3 }
  # For prices other than the tariff's, write price: fixed and list them under ratesByTimeOfUse.
  surplusAtClose: { action: pay, price: retail, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  - name: Each bank is paid at its own price
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - firstDay: 2025-11-01
          lastDay: 2025-11-30
          usage:
            - { timeOfUse: peak, importKwh: 90, exportKwh: 40 }
            - { timeOfUse: off-peak, importKwh: 200, exportKwh: 600 }
        - firstDay: 2025-12-01
          lastDay: 2025-12-31
          usage:
            - { timeOfUse: peak, importKwh: 20, exportKwh: 120 }
            - { timeOfUse: off-peak, importKwh: 350, exportKwh: 250 }
    expect:
      bills: [{ amountDue: 20.00 }, { amountDue: 10.00 }]
      settlements: [{ surplusKwh: 400, payout: 35.00 }]
