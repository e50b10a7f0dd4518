name: Residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Customer charge, perMonth: 10 }
timeOfUse:
  - { name: peak, days: [mon, tue, wed, thu, fri], from: "16:00", to: "21:00" }
  - { name: off-peak }
energyCharges:
  - { timeOfUse: peak, tiers: [{ rate: 0.20 }] }
  - { timeOfUse: off-peak, tiers: [{ rate: 0.05 }] }
