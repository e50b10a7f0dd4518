name: Highline time of use (illustrative)
illustrative: true
customerClasses: [residential, smallCommercial]
fixedCharges:
  - { name: Customer charge, perMonth: 29 }
timeOfUse:
  - { name: peak, days: [mon, tue, wed, thu, fri], from: "16:00", to: "21:00" }
  - { name: off-peak }
holidayRules:
  - { name: New Year's Day, month: 1, day: 1, observed: nearestWeekday }
  - { name: Memorial Day, month: 5, weekday: mon, week: -1 }
  - { name: Independence Day, month: 7, day: 4, observed: nearestWeekday }
  - { name: Labor Day, month: 9, weekday: mon, week: 1 }
  - { name: Thanksgiving, month: 11, weekday: thu, week: 4 }
  - { name: Christmas Day, month: 12, day: 25, observed: nearestWeekday }
energyCharges:
  - { timeOfUse: peak, tiers: [{ rate: 0.21 }] }
  - { timeOfUse: off-peak, tiers: [{ rate: 0.072 }] }
prorate: { shorterThanDays: 25, longerThanDays: 35 }
