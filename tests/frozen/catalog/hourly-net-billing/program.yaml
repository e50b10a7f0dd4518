version: 1
name: Net billing at hourly prices (template)
policy: Example policy
summary: >-
  You buy every imported kWh at retail and sell every exported kWh at the price of its hour, which can be negative.
  The credit offsets energy charges only.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: none, clause: section 1 }
  exports:
    value: prices
    # Write everything where the credit may also offset fixed charges.
    offsets: energy
    # Illustrative prices. The first match wins. An entry may instead give 24 hourlyRates.
    prices:
      - { name: spring weekend midday, months: [3, 4, 5], days: [sat, sun, holiday], from: "10:00", to: "15:00", rate: -0.02 }
      - { name: summer evening, months: [7, 8, 9], days: [mon, tue, wed, thu, fri], from: "17:00", to: "21:00", rate: 0.25 }
      - { name: other hours, rate: 0.05 }
    clause: section 2
  cycle: { closes: anniversary, clause: section 3 }
  creditAtClose: { action: carry, onLeaving: forfeit, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }

examples:
  - name: Exports at noon on a spring Saturday cost money
    request:
      account: { customerClass: residential, interconnectedOn: 2024-01-01 }
      periods: [{ firstDay: 2025-04-05, lastDay: 2025-04-05 }]
      intervals:
        start: 2025-04-05T00:00:00-06:00
        minutes: 60
        importKwh: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5, 0, 0, 0]
        exportKwh: [0, 0, 0, 0, 0, 0, 0, 0, 0, 40, 0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    expect:
      bills: [{ totals: { energy: 0.60, exportCredit: -1.80 }, amountDue: 0.50, state: { energyBalance: -1.20 } }]
