version: 1
name: Hourly prices from a table (illustrative)
policy: Example policy
summary: Exports earn the price of their hour.
timeZone: America/Denver
defaultTariff: residential

billing:
  netting: { method: none, clause: section 1 }
  exports: { hourlyTable: exports, offsets: everything, clause: section 2 }
  cycle: { closes: month, month: 12, clause: section 3 }
  accountCreditAtClose: { onLeaving: pay, clause: section 3 }
