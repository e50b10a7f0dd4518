import { accountFields } from "../account.js";
import { estimate } from "../api.js";
import { h } from "../dom.js";
import { inPageWords, showError } from "../errors.js";
import { EXAMPLE_EXPORTS, EXAMPLE_GENERATION, EXAMPLE_IMPORTS, exampleHours } from "../example.js";
import { choiceField, dateField, folded, group, row } from "../fields.js";
import { isoDay } from "../format.js";
import { meterFileField } from "../meter-file/field.js";
import { makeView } from "../view.js";
import { billAnswer } from "./bill-answer.js";
import { stateFields } from "./state-fields.js";
import { periodsOf, usageFields } from "./usage-fields.js";
import { yearFields } from "./year-fields.js";

export function billView() {
  const today = new Date();
  const [year, month] = [today.getFullYear(), today.getMonth() - 1];
  const account = accountFields({ asksSize: true, comparesRates: false });
  const connectedOn =
    dateField({ label: "Solar connected on", pointers: "/account/interconnectedOn", value: isoDay(year - 5, month, 1) });
  const firstDay = dateField({ label: "First day", pointers: "/period/firstDay", value: isoDay(year, month, 1) });
  const lastDay = dateField({ label: "Last day", pointers: "/period/lastDay", value: isoDay(year, month + 1, 0) });
  const readThrough = dateField({
    label: "Read through", pointers: "/readThrough", hint: "If the period is not over, the last day that these reads cover.",
  });
  const usage = usageFields({
    import: EXAMPLE_IMPORTS.at(month) ?? 0, export: EXAMPLE_EXPORTS.at(month) ?? 0, generation: EXAMPLE_GENERATION.at(month) ?? 0,
  });
  const months = yearFields("/lastYear");
  const lastYear = folded("Last year, for the outlook",
    h("p", { class: "hint" }, "Leave a month empty in both if you do not know it."), months.box);
  const state = stateFields();
  const election = choiceField({ label: "A yearly surplus", pointers: "/account/surplusElection" },
    { "": "As the program decides", payout: "Pay it to me", credit: "Keep it as credit" });
  const monthlySince = dateField({
    label: "Asked to pay monthly on", pointers: "/account/monthlyBillingElectedOn",
    hint: "Only where energy is otherwise billed yearly.",
  });
  const meter = meterFileField("/intervals /lastYear /period/usage", true, (file) => {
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

  /**
   * @param {Answer<"ProgramInfo">} program
   * @returns {Pick<Question<"EstimateRequest">, "period" | "lastYear" | "intervals">}
   */
  function reads(program) {
    const days = { firstDay: firstDay.required(), lastDay: lastDay.required() };
    const file = meter.read();
    usage.box.hidden = file !== undefined || program.needsIntervals === true;

    // Last year's totals for each month say nothing of hours or peaks.
    lastYear.hidden = usage.box.hidden || periodsOf(program, tariff).some(Boolean) || tariff?.needsDemand === true;
    if (file?.intervals) return { period: days, intervals: file.intervals };
    if (file) {
      const read =
        file.periods.find((one) => one.firstDay === days.firstDay && one.lastDay === (readThrough.optional() ?? days.lastDay));
      if (!read) showError(period, "The file has no read for just these days. Use the dates of one of its bills.");
      return { period: { ...days, usage: read?.usage }, lastYear: file.periods };
    }

    if (program.needsIntervals) return { period: days, intervals: exampleHours(days.firstDay, program) };
    const past = lastYear.hidden ? []
      : months.read(Number(days.firstDay.slice(0, 4)) - 1, Boolean(program.needsGeneration || tariff?.needsGeneration));
    return { period: { ...days, usage: usage.read() }, lastYear: past.length > 0 ? past : undefined };
  }

  return makeView({
    fields: [
      period,
      group("Your account", account.box, connectedOn.box),
      state.box,
      lastYear,
      folded("More details", readThrough.box, election.box, monthlySince.box),
    ],
    button: "Explain this bill",
    use: account.use,
    async prepare({ program }) {
      tariff = await account.tariff();
      await meter.use(program.timeZone, tariff?.details);
    },
    read({ program }, form) {
      usage.use(program, tariff);
      state.use(program, periodsOf(program, tariff));
      const opening = state.read();
      const terms = account.read(connectedOn.required());

      /** @type {Question<"EstimateRequest">} */
      const request = {
        program: program.id,
        tariffId: terms.tariffId,
        account: {
          ...terms.account, surplusElection: election.read() || undefined, monthlyBillingElectedOn: monthlySince.optional(),
        },
        state: opening,
        readThrough: readThrough.optional(),
        ...reads(program),
      };
      const asked = { program, rate: account.rateName(), opening, usage: request.period?.usage };
      const examples =
        { lastYear: !lastYear.hidden && months.isExample(), hours: program.needsIntervals === true && !meter.read() };
      return async () => billAnswer(await estimate(request), asked, examples, (message) => inPageWords(form, message));
    },
  });
}
