name: Residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Customer charge, perMonth: 10 }
timeOfUse:
  - { name: peak, from: "16:00", to: "21:00" }
  - { name: off-peak }
energyCharges:
  - { name: Supply, component: supply, timeOfUse: peak, tiers: [{ rate: 0.15 }] }
  - { name: Supply, component: supply, timeOfUse: off-peak, tiers: [{ rate: 0.06 }] }
  - { name: Delivery, component: delivery, tiers: [{ rate: 0.05 }] }
