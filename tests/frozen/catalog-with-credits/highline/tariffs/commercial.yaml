name: Highline commercial (illustrative)
illustrative: true
customerClasses: [smallCommercial, commercial, industrial, agricultural]
fixedCharges:
  - { name: Customer charge, perMonth: 62 }
energyCharges:
  - tiers:
      - { rate: 0.066 }
demandCharges:
  - name: Demand charge
    tiers: [{ rate: 12.5 }]
    ratchet: { percent: 75, months: 11 }
minimumCharge: { perMonth: 100 }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
