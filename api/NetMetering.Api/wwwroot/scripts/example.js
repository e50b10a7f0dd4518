// The invented household that each view opens with. January is first.

export const EXAMPLE_LOAD = [1100, 950, 880, 760, 740, 900, 1120, 1060, 820, 760, 900, 1110];
export const EXAMPLE_IMPORTS = [620, 525, 420, 330, 300, 370, 455, 430, 355, 385, 505, 635];
export const EXAMPLE_EXPORTS = [210, 300, 500, 660, 750, 715, 640, 625, 580, 470, 290, 190];
export const EXAMPLE_GENERATION = EXAMPLE_LOAD.map((load, month) => load - EXAMPLE_IMPORTS[month] + EXAMPLE_EXPORTS[month]);

const HOUR = 3_600_000;

/**
 * Hourly readings around some days, for a program that totals cannot bill: exports around noon, and imports otherwise.
 * @param {string} firstDay
 * @param {Answer<"ProgramInfo">} program
 * @returns {Question<"Intervals">}
 */
export function exampleHours(firstDay, { timeZone, needsGeneration }) {
  const start = Date.parse(`${firstDay}T00:00Z`) - 24 * HOUR;
  const firstHour = Number(new Intl.DateTimeFormat("en-US", { hour: "numeric", hourCycle: "h23", timeZone }).format(start));
  const isSunny = Array.from({ length: 48 * 24 }, (_, index) => Math.abs(((firstHour + index) % 24) - 12) <= 3);
  return {
    start: new Date(start).toISOString().replace(".000", ""),
    minutes: 60,
    importKwh: isSunny.map((sunny) => (sunny ? 0 : 0.9)),
    exportKwh: isSunny.map((sunny) => (sunny ? 1.8 : 0)),
    generationKwh: needsGeneration ? isSunny.map((sunny) => (sunny ? 3 : 0)) : undefined,
  };
}
