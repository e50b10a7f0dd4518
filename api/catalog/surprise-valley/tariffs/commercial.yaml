# yaml-language-server: $schema=../../../../contracts/schemas/tariff.schema.json
name: Surprise Valley commercial (illustrative)
illustrative: true
customerClasses: [smallCommercial, commercial, industrial, agricultural]
fixedCharges:
  - { name: Customer charge, perMonth: 32 }
energyCharges:
  - tiers:
      - { rate: 0.061 }
demandCharges:
  - name: Demand charge
    tiers: [{ rate: 5.5 }]
prorate: { shorterThanDays: 25, longerThanDays: 35 }
