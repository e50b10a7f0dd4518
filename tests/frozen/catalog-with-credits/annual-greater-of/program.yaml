version: 1
name: The greater of the minimums and the year (template)
policy: Example policy
summary: >-
  Each month you pay the fixed charges, topped up to the minimum. The December bill adds the net energy and the
  non-bypassable charges of the year, less the top-ups that you have paid.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: byTimeOfUse, clause: section 1 }
  exports: { value: retail, offsets: energy, clause: section 2 }
  annualPlan:
    classes: [residential, smallCommercial, commercial, industrial, agricultural]
    waivedForNetProducer: false
    minimumPrepaysEnergy: false
    defersSurcharges: [non-bypassable]
    holdsTopUps: true
    clause: section 2
  creditAtClose: { action: forfeit, clause: section 3 }
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # Energy is -$20 and then $50, the surcharge is $6 and $10, and two top-ups of $5 were paid: $36 falls due with the $15.
  - name: Top-ups count towards the close
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - firstDay: 2025-11-01
          lastDay: 2025-11-30
          usage:
            - { timeOfUse: peak, importKwh: 100, exportKwh: 50 }
            - { timeOfUse: off-peak, importKwh: 200, exportKwh: 500 }
        - firstDay: 2025-12-01
          lastDay: 2025-12-31
          usage:
            - { timeOfUse: peak, importKwh: 100, exportKwh: 0 }
            - { timeOfUse: off-peak, importKwh: 400, exportKwh: 100 }
    expect:
      bills:
        - amountDue: 15.00
          state: { energyBalance: -20.00, deferredSurcharges: [{ component: non-bypassable, amount: 6.00 }], heldTopUps: 5.00 }
        - amountDue: 51.00
          state: { energyBalance: 0.00, deferredSurcharges: null, heldTopUps: null }
