name: Residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Customer charge, perMonth: 10 }
energyCharges:
  - tiers: [{ rate: 0.12 }]
