// Intl formats a decimal string exactly, so no figure passes through floating point on its way to the reader.

/** @type {(options: Intl.NumberFormatOptions) => (value: Decimal | number) => string} */
const formatter = (options) => {
  const format = new Intl.NumberFormat("en-US", options);
  return (value) => format.format(value).replace("-", "−");
};

export const money = formatter({ style: "currency", currency: "USD" });
export const dollars = formatter({ style: "currency", currency: "USD", maximumFractionDigits: 0, signDisplay: "negative" });
export const price = formatter({ style: "currency", currency: "USD", maximumFractionDigits: 12 });
export const number = formatter({ maximumFractionDigits: 6 });
export const whole = formatter({ maximumFractionDigits: 0 });

/** @type {(value: Decimal | number) => string} */
export const kwh = (value) => `${whole(value)} kWh`;

/** @type {(value: Decimal | number) => string} */
export const kw = (value) => `${number(value)} kW`;

/** @type {(value: Decimal) => Decimal} */
export const unsigned = (value) => /** @type {Decimal} */ (value.replace("-", ""));

/** @type {(value: Decimal) => Decimal} */
export const negated = (value) => (value.startsWith("-") ? unsigned(value) : /** @type {Decimal} */ (`-${value}`));

/**
 * Adds decimals exactly, as whole numbers of their last place.
 * @param {Decimal[]} values
 */
export function sum(values) {
  const parts = values.map((value) => value.split("."));
  const places = Math.max(1, ...parts.map(([, fraction = ""]) => fraction.length));
  const total = parts.reduce((all, [integer, fraction = ""]) => all + BigInt(integer + fraction.padEnd(places, "0")), 0n);
  const digits = `${total < 0n ? -total : total}`.padStart(places + 1, "0");
  return /** @type {Decimal} */ (`${total < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`);
}

/** @type {(words: string) => string} */
export const capitalized = (words) => words.slice(0, 1).toUpperCase() + words.slice(1);

/** @type {(id: string) => string} */
export const idInWords = (id) => capitalized(id.replace(/(?<!\bnon)-/g, " "));

/** @type {(options: Intl.DateTimeFormatOptions) => Intl.DateTimeFormat} */
const calendar = (options) => new Intl.DateTimeFormat("en-US", { ...options, timeZone: "UTC" });

/** @type {(day: string) => Date} */
const dateOf = (day) => new Date(`${day.slice(0, 10)}T00:00Z`);

/** @type {(format: Intl.DateTimeFormat) => (day: string) => string} */
const dayFormatter = (format) => (day) => format.format(dateOf(day));

export const date = dayFormatter(calendar({ dateStyle: "long" }));
export const monthAndYear = dayFormatter(calendar({ month: "short", year: "numeric" }));
export const month = dayFormatter(calendar({ month: "short" }));

const range = calendar({ dateStyle: "medium" });

/** @type {(first: string, last: string) => string} */
export const dates = (first, last) => range.formatRange(dateOf(first), dateOf(last));

/**
 * A date as the API writes it. Months count from 0 and overflow into years; day 0 ends the month before.
 * @type {(year: number, month: number, day: number) => string}
 */
export const isoDay = (year, month, day) => new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);

export const MONTHS =
  Array.from({ length: 12 }, (_, index) => isoDay(2001, index, 1)).map(dayFormatter(calendar({ month: "long" })));
