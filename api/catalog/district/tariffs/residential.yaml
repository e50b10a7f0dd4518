# yaml-language-server: $schema=../../../../contracts/schemas/tariff.schema.json
name: District residential (illustrative)
illustrative: true
customerClasses: [residential]
fixedCharges:
  - { name: Customer charge, perMonth: 22 }
energyCharges:
  - { months: [5, 6, 7, 8, 9], tiers: [{ upToKwh: 500, rate: 0.145 }, { rate: 0.182 }] }
  - { tiers: [{ upToKwh: 500, rate: 0.132 }, { rate: 0.168 }] }
surcharges:
  - { name: State surcharge, perKwh: 0.0003 }
taxes:
  - { name: City tax, percent: 2.5 }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
