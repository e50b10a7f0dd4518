name: Residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Customer charge, perMonth: 10 }
timeOfUse:
  - { name: peak, from: "16:00", to: "21:00" }
  - { name: off-peak }
energyCharges:
  - { timeOfUse: peak, tiers: [{ rate: 0.20 }] }
  - { timeOfUse: off-peak, tiers: [{ rate: 0.10 }] }
surcharges:
  - { name: Public programs, component: non-bypassable, perKwh: 0.02, basis: imported }
minimumCharge: { perMonth: 15 }
