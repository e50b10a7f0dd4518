import { accountFields } from "../account.js";
import { estimate } from "../api.js";
import { h } from "../dom.js";
import { inPageWords, showError } from "../errors.js";
import { choiceField, dateField, folded, group, monthFields, numberField, row } from "../fields.js";
import { isoDay, negated } from "../format.js";
import { meterFileField } from "../meter-file/field.js";
import { makeView } from "../view.js";
import { billAnswer } from "./bill-answer.js";
import { usageFields } from "./usage-fields.js";

const EXAMPLE_IMPORTS = [620, 525, 420, 330, 300, 370, 455, 430, 355, 385, 505, 635];
const EXAMPLE_EXPORTS = [210, 300, 500, 660, 750, 715, 640, 625, 580, 470, 290, 190];

export function billView() {
  const today = new Date();
  const [year, month] = [today.getFullYear(), today.getMonth() - 1];
  const account = accountFields();
  const connectedOn =
    dateField({ label: "Solar connected on", pointers: "/account/interconnectedOn", value: isoDay(year - 5, month, 1) });
  const firstDay = dateField({ label: "First day", pointers: "/period/firstDay", value: isoDay(year, month, 1) });
  const lastDay = dateField({ label: "Last day", pointers: "/period/lastDay", value: isoDay(year, month + 1, 0) });
  const readThrough = dateField({
    label: "Read through", pointers: "/readThrough", hint: "If the period is not over, the last day that these reads cover.",
  });
  const usage = usageFields(EXAMPLE_IMPORTS.at(month) ?? 0, EXAMPLE_EXPORTS.at(month) ?? 0);
  const lastYear = lastYearFields();
  const state = stateFields();
  const election = choiceField({ label: "A yearly surplus", pointers: "/account/surplusElection" },
    { "": "As the program decides", payout: "Pay it to me", credit: "Keep it as credit" });
  const monthlySince = dateField({
    label: "Asked to pay monthly on", pointers: "/account/monthlyBillingElectedOn",
    hint: "Only where energy is otherwise billed yearly.",
  });
  const generated = numberField({
    label: "Generated", unit: "kWh", pointers: "/period/usage/0/generationKwh",
    hint: "Only where your utility buys all that you make.",
  });
  const meter = meterFileField("/intervals /lastYear /period/usage", true, (file) => {
    usage.box.hidden = lastYear.box.hidden = file !== undefined;
    const latest = file?.periods.at(-1);
    readThrough.control.value = "";
    if (!file || !latest) return;

    // Short readings may stop in mid-month, and the rest of that month is then projected.
    const [fileYear, fileMonth] = latest.lastDay.split("-").map(Number);
    firstDay.control.value = latest.firstDay;
    lastDay.control.value = file.summary.minutes ? isoDay(fileYear, fileMonth, 0) : latest.lastDay;
    readThrough.control.value = latest.lastDay < lastDay.control.value ? latest.lastDay : "";
  });
  const period = group("This bill", row(firstDay, lastDay), usage.box, meter.box);
  period.dataset.pointers = "/period";

  /** @type {import("./usage-fields.js").Tariff | undefined} */
  let tariff;

  /** @returns {Pick<Question<"EstimateRequest">, "period" | "lastYear" | "intervals">} */
  function reads() {
    const days = { firstDay: firstDay.required(), lastDay: lastDay.required() };
    const file = meter.read();
    if (file?.intervals) return { period: days, intervals: file.intervals };
    if (file) {
      const read =
        file.periods.find((one) => one.firstDay === days.firstDay && one.lastDay === (readThrough.optional() ?? days.lastDay));
      if (!read) showError(period, "The file has no read for just these days. Use the dates of one of its bills.");
      return { period: { ...days, usage: read?.usage }, lastYear: file.periods };
    }

    // Last year's two totals a month say nothing of hours, peaks or generation.
    const [first, ...others] = usage.read();
    const generationKwh = generated.optional();
    lastYear.box.hidden = Boolean(tariff?.pricesByTimeOfUse || tariff?.needsDemand || generationKwh);
    return {
      period: { ...days, usage: [{ ...first, generationKwh }, ...others] },
      lastYear: lastYear.box.hidden ? undefined : lastYear.read(Number(days.firstDay.slice(0, 4)) - 1),
    };
  }

  return makeView({
    fields: [
      period,
      group("Your account", account.box, connectedOn.box),
      state.box,
      lastYear.box,
      folded("More details", readThrough.box, election.box, monthlySince.box, generated.box),
    ],
    button: "Explain this bill",
    use: account.use,
    async prepare({ program }) {
      tariff = await account.tariff();
      await meter.use(program.timeZone, tariff?.details);
    },
    read({ program }, form) {
      usage.use(tariff);
      generated.box.hidden = usage.box.hidden || tariff?.pricesByTimeOfUse === true;
      const terms = account.read(connectedOn.required());

      /** @type {Question<"EstimateRequest">} */
      const request = {
        program: program.id,
        tariffId: terms.tariffId,
        account: {
          ...terms.account, surplusElection: election.read() || undefined, monthlyBillingElectedOn: monthlySince.optional(),
        },
        state: state.read(),
        readThrough: readThrough.optional(),
        ...reads(),
      };
      const rate = tariff?.name ?? "";
      const onExample = !lastYear.box.hidden && lastYear.isExample();
      return async () =>
        billAnswer(await estimate(request), { program, rate, onExample }, (message) => inPageWords(form, message));
    },
  });
}

function lastYearFields() {
  const imports = monthFields("kWh from the grid", "/lastYear", EXAMPLE_IMPORTS);
  const exports = monthFields("kWh to the grid", "/lastYear", EXAMPLE_EXPORTS);
  return {
    box: folded("Last year, for the outlook",
      h("p", { class: "hint" }, "Leave a month empty in both if you do not know it."), imports.box, exports.box),

    isExample: () => [...imports.fields, ...exports.fields].every(({ control }) => control.value === control.defaultValue),

    /** @param {number} year */
    read(year) {
      const periods = imports.fields.flatMap((from, month) => {
        const to = exports.fields[month];
        return `${from.control.value}${to.control.value}`.trim() === "" ? [] : [{
          firstDay: isoDay(year, month, 1),
          lastDay: isoDay(year, month + 1, 0),
          usage: [{ importKwh: from.required(), exportKwh: to.required() }],
        }];
      });
      return periods.length > 0 ? periods : undefined;
    },
  };
}

function stateFields() {
  const banked = numberField({ label: "Banked", unit: "kWh", pointers: "/state/bankedKwh /state/bankLots" });
  const credit = numberField({ label: "Account credit", unit: "$", pointers: "/state/accountCredit" });
  const balance = numberField({ label: "Energy balance", unit: "$", pointers: "/state/energyBalance" });
  const side = choiceField({ label: "That balance is" }, { credit: "My credit", owed: "Owed by me" });
  const imports = numberField({ label: "Taken", unit: "kWh", pointers: "/state/cycle/importKwh" });
  const exports = numberField({ label: "Sent", unit: "kWh", pointers: "/state/cycle/exportKwh" });
  const billed = numberField({ label: "Energy paid for", unit: "$", pointers: "/state/cycle/energyBilled" });
  return {
    box: folded("Carried from your last bill",
      h("p", { class: "hint" }, "Fill in what your last bill shows, and leave the rest empty."),
      row(banked, credit), row(balance, side),
      h("fieldset", {}, h("legend", {}, "Since your last true-up"), row(imports, exports), billed.box)),

    /** @returns {Question<"AccountState"> | undefined} */
    read() {
      /** @type {<T extends object>(values: T) => T | undefined} */
      const ifAny = (values) => (Object.values(values).some((value) => value !== undefined) ? values : undefined);
      const amount = balance.optional();
      return ifAny({
        bankedKwh: banked.optional(),
        accountCredit: credit.optional(),
        energyBalance: amount && side.read() === "credit" ? negated(amount) : amount,
        cycle: ifAny({ importKwh: imports.optional(), exportKwh: exports.optional(), energyBilled: billed.optional() }),
      });
    },
  };
}
