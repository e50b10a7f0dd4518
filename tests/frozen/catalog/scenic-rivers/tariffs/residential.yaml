name: Scenic Rivers residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Facility charge, perDay: 1.25 }
energyCharges:
  - { months: [6, 7, 8], tiers: [{ rate: 0.132 }] }
  - { tiers: [{ rate: 0.118 }] }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
