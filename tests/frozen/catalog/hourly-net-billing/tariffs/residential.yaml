name: Residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Customer charge, perDay: 0.50 }
energyCharges:
  - tiers: [{ rate: 0.12 }]
