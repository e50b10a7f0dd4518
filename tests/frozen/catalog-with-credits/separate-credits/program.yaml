version: 1
name: Separate credits (template)
policy: Example policy
summary: >-
  Exports earn three credits. One pays only supply, one pays only delivery, and a bonus pays anything but the
  non-bypassable charges.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: none, clause: section 1 }
  credits:
    - id: supply
      name: Supply credit
      earnedBy: exports
      rates: [{ timeOfUse: peak, rate: 0.60 }, { timeOfUse: off-peak, rate: 0.04 }]
      offsets: [supply]
      atClose: carry
      onLeaving: forfeit
      clause: section 2.a
    - id: delivery
      name: Delivery credit
      earnedBy: exports
      rates: [{ timeOfUse: peak, rate: 0.10 }, { timeOfUse: off-peak, rate: 0.005 }]
      offsets: [delivery]
      atClose: carry
      onLeaving: forfeit
      clause: section 2.b
    - id: bonus
      name: Bonus credit
      earnedBy: exports
      rate: 0.01
      offsets: [everything]
      except: [non-bypassable]
      atClose: carry
      onLeaving: forfeit
      clause: section 2.c
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # Supply of $27 is paid from $46. Delivery of $15 is lowered by $7, and then by the bonus of $4.50. $10 and $6 stay due.
  - name: Each credit pays its own charges
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - firstDay: 2025-06-01
          lastDay: 2025-06-30
          usage:
            - { timeOfUse: peak, importKwh: 100, exportKwh: 50 }
            - { timeOfUse: off-peak, importKwh: 200, exportKwh: 400 }
    expect:
      bills: [{ totals: { exportCredit: -57.50 }, amountDue: 19.50, state: { credits: [{ id: supply, amount: 19.00 }] } }]
