import { accountFields } from "../account.js";
import { compareRates, estimate } from "../api.js";
import { roundStep } from "../charts.js";
import { inPageWords } from "../errors.js";
import { EXAMPLE_LOAD } from "../example.js";
import { choiceField, folded, group, monthFields, numberField, row, textField } from "../fields.js";
import { fileField } from "../file-field.js";
import { isoDay, kwh } from "../format.js";
import { meterFileField } from "../meter-file/field.js";
import { makeView } from "../view.js";
import { saveAnswer } from "./save-answer.js";

export function saveView() {
  const account = accountFields({ asksSize: false, comparesRates: true });
  const months = monthFields("Or type each month's kWh", "/load/monthlyKwh", EXAMPLE_LOAD);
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
  const years = numberField({ label: "Years", pointers: "/lifetime/years", value: "25" });
  const growth = numberField({ label: "Prices rise", unit: "% a year", pointers: "/lifetime/priceGrowthPercent", value: "2.5" });
  const ageing = numberField({ label: "Output falls", unit: "% a year", pointers: "/lifetime/degradationPercent", value: "0.5" });
  const discount = numberField({ label: "Discount rate", unit: "%", pointers: "/lifetime/discountPercent", value: "4" });
  const member = textField({ label: "Prepared for" });
  const installer = textField({ label: "Prepared by" });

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
      folded("Over the system's life", row(years, discount), row(growth, ageing)),
      folded("For a printed proposal", member.box, installer.box),
      folded("More details", production.box, usedOnSite.box, election.box),
    ],
    button: "Estimate my savings",
    use: account.use,
    prepare: async ({ program }) => meter.use(program.timeZone, (await account.tariff())?.details),
    read({ program, tariffs }, form) {
      const today = new Date();
      const terms = account.read(isoDay(today.getFullYear(), today.getMonth() + 1, 1));
      const capacityKw = size.required();
      const hourlyKwh = production.read()?.hourlyKwh;

      const site = {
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
      };
      const lifetime = {
        years: years.required(),
        priceGrowthPercent: growth.optional(),
        degradationPercent: ageing.optional(),
        discountPercent: discount.optional(),
      };
      const proposed = {
        program,
        rate: account.rateName(),
        capacityKw,
        price: site.system.price,
        lifetime,
        member: member.read(),
        installer: installer.read(),
      };
      return async () => {
        const answer = await estimate({ ...site, lifetime, sweepKw: sizesAround(Number(capacityKw)) });

        // The estimate stands without the comparison, as when a rate limit refuses the second call.
        const rates = tariffs.length > 1 ? await compareRates(site).then(({ rates }) => rates, () => undefined) : [];
        return saveAnswer(answer, rates, proposed, (message) => inPageWords(form, message));
      };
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
