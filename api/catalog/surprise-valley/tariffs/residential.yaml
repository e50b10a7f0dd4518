# yaml-language-server: $schema=../../../../contracts/schemas/tariff.schema.json
# At the level of the 2017 rate.
name: Surprise Valley residential (illustrative)
illustrative: true
customerClasses: [residential]
fixedCharges:
  - { name: Customer charge, perMonth: 15 }
energyCharges:
  - tiers:
      - { rate: 0.074 }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
