import { accountFields } from "../account.js";
import { compareRates } from "../api.js";
import { inPageWords, showError } from "../errors.js";
import { dateField, group, numberField } from "../fields.js";
import { dates, isoDay } from "../format.js";
import { meterFileField } from "../meter-file/field.js";
import { makeView } from "../view.js";
import { ratesAnswer } from "./rates-answer.js";
import { yearFields } from "./year-fields.js";

export function ratesView() {
  const lastYear = new Date().getFullYear() - 1;
  const account = accountFields({ asksSize: true, comparesRates: true });
  const connectedOn =
    dateField({ label: "Solar connected on", pointers: "/account/interconnectedOn", value: isoDay(lastYear - 4, 0, 1) });
  const year = numberField({ label: "Or type each month's kWh for the year", value: `${lastYear}` });
  const months = yearFields("/typed");
  const meter = meterFileField("/intervals", true, (file) => (year.box.hidden = months.box.hidden = file !== undefined));
  const usage = group("Your past year", meter.box, year.box, months.box);
  usage.dataset.pointers = "/periods";

  /**
   * @param {boolean} hasGeneration
   * @returns {{ periods: Question<"Period">[], intervals?: Question<"Intervals"> | null }}
   */
  function reads(hasGeneration) {
    const file = meter.read();
    if (!file) {
      const typed = year.required();
      if (!/^\d{4}$/.test(typed)) showError(year.box, "Enter a year, such as 2025.");
      return { periods: months.read(Number(typed.slice(0, 4)), hasGeneration) };
    }

    // A longer file gives its latest year.
    const end = file.periods.at(-1)?.lastDay ?? "";
    const yearBefore = `${Number(end.slice(0, 4)) - 1}${end.slice(4)}`;
    const periods = file.periods.filter((period) => period.lastDay > yearBefore);
    if (!file.intervals) return { periods };
    return { periods: periods.map(({ firstDay, lastDay }) => ({ firstDay, lastDay })), intervals: file.intervals };
  }

  return makeView({
    fields: [usage, group("Your account", account.box, connectedOn.box)],
    button: "Compare the rates",
    use: account.use,
    prepare: async ({ program }) => meter.use(program.timeZone, (await account.tariff())?.details),
    read({ program, tariffs }, form) {
      const { periods, intervals } = reads(Boolean(program.needsGeneration || tariffs.some((one) => one.needsGeneration)));
      const request = { program: program.id, ...account.read(connectedOn.required()), periods, intervals };
      return async () => {
        const answer = await compareRates(request);
        const days = dates(periods[0].firstDay, periods[periods.length - 1].lastDay);
        return ratesAnswer(answer, days, (message) => inPageWords(form, message));
      };
    },
  });
}
