version: 1
name: Buy all, sell all (template)
policy: Example policy
summary: >-
  You buy all that you use at retail, and sell all that your generation meter records at the avoided cost.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: buyAllSellAll, clause: section 1 }
  exports: { value: avoidedCost, offsets: everything, clause: section 2 }
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { payOutOver: 0, withoutElection: payout, onLeaving: pay, clause: section 3 }

examples:
  - name: Energy used on the spot is both bought and sold
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 600, exportKwh: 400, generationKwh: 700 }] }
    expect:
      bills: [{ energy: { billedKwh: 900 }, totals: { energy: 108.00, exportCredit: -35.00 }, amountDue: 83.00 }]
