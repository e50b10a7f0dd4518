name: Highline residential with power cost adjustment (illustrative)
illustrative: true
customerClasses: [residential]
fixedCharges:
  - { name: Customer charge, perMonth: 26.50 }
energyCharges:
  - tiers:
      - { upToKwh: 750, rate: 0.111 }
      - { rate: 0.0782 }
surcharges:
  # The factor of the month in which a bill ends prices all of that bill.
  - { name: Power cost adjustment, component: power-cost, rateTable: power-cost, split: lastDay }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
