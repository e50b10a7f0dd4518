import { accountFields } from "../account.js";
import { estimate } from "../api.js";
import { roundStep } from "../charts.js";
import { inPageWords } from "../errors.js";
import { choiceField, folded, group, monthFields, numberField, row } from "../fields.js";
import { fileField } from "../file-field.js";
import { isoDay, kwh } from "../format.js";
import { meterFileField } from "../meter-file/field.js";
import { makeView } from "../view.js";
import { saveAnswer } from "./save-answer.js";

const EXAMPLE_KWH = [1100, 950, 880, 760, 740, 900, 1120, 1060, 820, 760, 900, 1110];

export function saveView() {
  const account = accountFields();
  const months = monthFields("Or type each month's kWh", "/load/monthlyKwh", EXAMPLE_KWH);
  const meter = meterFileField("/load", false, (file) => (months.box.hidden = file !== undefined));
  const size = numberField({ label: "Size", unit: "kW", pointers: "/system/capacityKw /system /sweepKw", value: "7" });
  const price = numberField({ label: "Price", unit: "$", pointers: "/system/price", value: "17,500" });
  const yearly = numberField({
    label: "Yearly output of each kW", unit: "kWh", pointers: "/system/annualKwhPerKw", value: "1,500",
    hint: "Divide the output in your quote by the size.",
  });
  const production = fileField({
    label: "Drop hourly production, or choose it",
    hint: "PVWatts results, or 8,760 values",
    pointers: "/system/hourlyKwh",
    path: () => "v1/imports/production",
    describe: (/** @type {Schemas["ProductionImport"]} */ file) =>
      `${kwh(file.annualKwh)} a year, taken as that of the size above.`,
    onChange(file) {
      yearly.box.hidden = file !== undefined;
      if (file?.capacityKw) size.control.value = `${file.capacityKw}`;
    },
  });
  const usedOnSite = numberField({
    label: "Solar used as it is made", unit: "%", pointers: "/system/selfConsumptionPercent",
    hint: "Leave empty to have it estimated.",
  });
  const election = choiceField({ label: "A yearly surplus", pointers: "/account/surplusElection" },
    { "": "As the program decides", payout: "Pay it to me", credit: "Keep it as credit" });

  /** @returns {Question<"SiteLoad">} */
  function load() {
    const file = meter.read();
    if (!file) return { monthlyKwh: months.fields.map((field) => field.required()) };
    return file.intervals ? { intervals: file.intervals } : { periods: file.periods };
  }

  return makeView({
    fields: [
      group("What you use in a year", meter.box, months.box),
      group("The solar system", row(size, price), yearly.box),
      group("Your account", account.box),
      folded("More details", production.box, usedOnSite.box, election.box),
    ],
    button: "Estimate my savings",
    use: account.use,
    prepare: async ({ program }) => meter.use(program.timeZone, (await account.tariff())?.details),
    read({ program }, form) {
      const today = new Date();
      const terms = account.read(isoDay(today.getFullYear(), today.getMonth() + 1, 1));
      const capacityKw = size.required();
      const hourlyKwh = production.read()?.hourlyKwh;

      /** @type {Question<"EstimateRequest">} */
      const request = {
        program: program.id,
        tariffId: terms.tariffId,
        account: { ...terms.account, surplusElection: election.read() || undefined },
        load: load(),
        system: {
          capacityKw,
          ...(hourlyKwh ? { hourlyKwh } : { annualKwhPerKw: yearly.required() }),
          price: price.optional(),
          selfConsumptionPercent: usedOnSite.optional(),
        },
        sweepKw: sizesAround(Number(capacityKw)),
      };
      return async () => saveAnswer(await estimate(request), capacityKw, (message) => inPageWords(form, message));
    },
  });
}

/**
 * Round sizes up to about twice this one, and this one.
 * @param {number} kw
 */
function sizesAround(kw) {
  if (!(kw >= 0.01 && kw <= 1e6)) return [];
  const step = roundStep(kw / 5);
  const sizes = Array.from({ length: Math.ceil((2 * kw) / step) }, (_, index) => (index + 1) * step);
  return [...new Set([...sizes, kw].map((size) => Number(size.toFixed(3))))].sort((one, other) => one - other);
}
