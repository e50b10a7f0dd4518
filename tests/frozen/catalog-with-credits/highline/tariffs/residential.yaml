# At the level of the 2014 rate.
name: Highline residential (illustrative)
illustrative: true
customerClasses: [residential]
fixedCharges:
  - { name: Customer charge, perMonth: 26.50 }
energyCharges:
  - tiers:
      - { upToKwh: 750, rate: 0.111 }
      - { rate: 0.0782 }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
