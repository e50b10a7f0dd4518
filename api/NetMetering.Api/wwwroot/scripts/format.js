// Intl formats a decimal string exactly, so no figure passes through floating point on its way to the reader.

/** @type {(options: Intl.NumberFormatOptions) => (value: Decimal | number) => string} */
const formatter = (options) => {
  const format = new Intl.NumberFormat("en-US", options);
  return (value) => format.format(value).replace("-", "−");
};

export const money = formatter({ style: "currency", currency: "USD" });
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

/** @type {(options: Intl.DateTimeFormatOptions) => Intl.DateTimeFormat} */
const calendar = (options) => new Intl.DateTimeFormat("en-US", { ...options, timeZone: "UTC" });

/** @type {(day: string) => Date} */
const dateOf = (day) => new Date(`${day.slice(0, 10)}T00:00Z`);

/** @type {(day: string) => string} */
export const date = (day) => calendar({ dateStyle: "long" }).format(dateOf(day));

/** @type {(day: string) => string} */
export const monthAndYear = (day) => calendar({ month: "short", year: "numeric" }).format(dateOf(day));

/** @type {(day: string) => string} */
export const month = (day) => calendar({ month: "short" }).format(dateOf(day));

/** @type {(first: string, last: string) => string} */
export const dates = (first, last) => calendar({ dateStyle: "medium" }).formatRange(dateOf(first), dateOf(last));

/**
 * A date as the API writes it. Months count from 0 and overflow into years; day 0 ends the month before.
 * @type {(year: number, month: number, day: number) => string}
 */
export const isoDay = (year, month, day) => new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);

export const MONTHS = Array.from({ length: 12 }, (_, index) => calendar({ month: "long" }).format(Date.UTC(2001, index)));
