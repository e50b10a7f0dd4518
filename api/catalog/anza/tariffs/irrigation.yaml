# yaml-language-server: $schema=../../../../contracts/schemas/tariff.schema.json
name: Anza irrigation (illustrative)
illustrative: true
customerClasses: [agricultural]
fixedCharges:
  - { name: Horsepower charge, perHorsepower: 2.5 }
energyCharges:
  - tiers:
      - { rate: 0.128 }
minimumCharge: { perYear: 480 }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
