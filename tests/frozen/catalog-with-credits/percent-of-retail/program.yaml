version: 1
name: A share of retail (template)
policy: Example policy
summary: >-
  A surplus earns 75% of the supply and delivery prices. The credit pays any charge, and is paid out when you leave.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: pooled, clause: section 1 }
  credits:
    - id: surplus
      name: Net metering credit
      value: retail
      components: [supply, delivery]
      percent: 75
      offsets: [everything]
      atClose: carry
      onLeaving: pay
      clause: section 2
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  # 400 kWh earn 75% of $0.08 and of $0.04, which is $36. Two customer charges and 100 kWh at $0.125 use $32.50.
  - name: The efficiency charge earns no credit
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods:
        - { firstDay: 2025-06-01, lastDay: 2025-06-30, usage: [{ importKwh: 200, exportKwh: 600 }] }
        - { firstDay: 2025-07-01, lastDay: 2025-07-31, usage: [{ importKwh: 500, exportKwh: 400 }], final: true }
    expect:
      bills:
        - { totals: { exportCredit: -36.00 }, amountDue: 0.00, state: { credits: [{ id: surplus, amount: 26.00 }] } }
        - { totals: { energy: 12.50 }, amountDue: 0.00 }
      payout: 3.50
