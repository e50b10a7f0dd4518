name: Residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Customer charge, perMonth: 10 }
energyCharges:
  - { name: Supply, component: supply, tiers: [{ rate: 0.08 }] }
  - { name: Delivery, component: delivery, tiers: [{ rate: 0.04 }] }
  - { name: Efficiency programs, component: efficiency, tiers: [{ rate: 0.005 }] }
