extends: surprise-valley
name: Surprise Valley Electrification, Nevada

eligibility:
  capacity: { maxKw: 25, clause: Policy (nameplate capacity limits) }
  programCap: { percentOfPeak: 0.5, kind: hard, clause: Level of Net Metering Generation }
  aggregation: { outcome: fail, clause: Special Condition 11 }
