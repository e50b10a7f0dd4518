# yaml-language-server: $schema=../../../contracts/schemas/program.schema.json
extends: surprise-valley
name: Surprise Valley Electrification, California

# Ruling: the meters' usage is summed, and surplus kWh are banked through the twelve months. In March the bank first
# cancels kWh that were billed earlier in the cycle, and the rest lapses.
aggregation:
  netting: { method: pooled, clause: Special Condition 11 }
  exports: { value: bank, clause: Special Condition 11 }
  surplusAtClose: { action: forfeit, refundsBilledKwh: true, clause: Special Condition 11 }

eligibility:
  capacity: { maxKw: 1000, clause: Policy (nameplate capacity limits) }
  programCap: { percentOfPeak: 5, kind: hard, clause: Level of Net Metering Generation }
  aggregation:
    outcome: review
    answerWithinDays: 180
    conditions: >-
      The meters must be on the generator's property or one next to it, the size limit stays the same, and a net
      surplus is no longer paid for.
    clause: Special Condition 11
