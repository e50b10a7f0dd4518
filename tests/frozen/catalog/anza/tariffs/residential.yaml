# At the level of the 2014 rate.
name: Anza residential (illustrative)
illustrative: true
fixedCharges:
  - { name: Customer charge, perMonth: 24 }
energyCharges:
  - tiers:
      - { upToKwh: 400, rate: 0.137 }
      - { upToKwh: 700, rate: 0.142 }
      - { upToKwh: 1000, rate: 0.147 }
      - { upToKwh: 2000, rate: 0.157 }
      - { rate: 0.167 }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
