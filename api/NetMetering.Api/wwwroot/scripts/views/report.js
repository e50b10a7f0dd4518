import { annualReport } from "../api.js";
import { h } from "../dom.js";
import { group, textField } from "../fields.js";
import { dates, kw, kwh, money, number } from "../format.js";
import { card, figures, notices, printButton, table } from "../parts.js";
import { makeView } from "../view.js";
import { KINDS, componentOf } from "./statement.js";

/** For the billing office: the annual report of a request that its billing system has written. */
export function reportView() {
  const file = textField({ label: "The report's request", hint: "A JSON file with the year's accounts and reads." }, "file");
  const key = textField({ label: "API key", hint: "One with the billing scope, where the service asks for keys." }, "password");
  return makeView({
    fields: group("The year", file.box, key.box),
    button: "Make the report",
    hasExample: false,
    use() {},
    read: ({ program }) => async () => {
      const chosen = file.control.files?.[0];
      if (chosen) return reportAnswer(await annualReport(program.id, chosen, key.read()), program);
      const headline = "Choose a file";
      const words = `Its accounts are billed again under ${program.policy}, and added up.`;
      return { headline, content: card(headline, h("p", {}, words)) };
    },
  });
}

/**
 * @param {Answer<"AnnualReport">} report
 * @param {Answer<"ProgramInfo">} program
 * @returns {import("../view.js").Shown}
 */
function reportAnswer({ programName, firstDay, lastDay, capacity, totals, liabilities, warnings }, program) {
  const headline = `Annual report for ${dates(firstDay, lastDay)}`;
  return {
    headline,
    content: [
      notices(warnings, String),
      h("div", { class: "card statement" },
        h("div", { class: "letterhead" }, h("div", {}, h("p", { class: "issuer" }, programName), h("h2", {}, headline)),
          printButton("Print")),
        figures(
          ["Accounts", number(capacity.accounts)],
          ["Nameplate", kw(capacity.nameplateKw)],
          capacity.percentOfCap != null && ["Of the cap", `${capacity.percentOfCap}%`],
          ["Excess bought", kwh(totals.excessKwh)],
          ["Its cost", money(totals.excessCost)],
          ["Paid out", money(totals.payout)],
          ["Credit forfeited", money(totals.creditForfeited)])),
      card("Totals by component",
        table("Totals by component", ["Component", "Amount"], (totals.components ?? []).map((one) => [
          [componentOf(one), one.component !== one.kind && h("span", { class: "basis" }, KINDS[one.kind][0])], money(one.amount),
        ])),
        h("p", { class: "due" }, h("span", {}, "Billed"), h("strong", {}, money(totals.amountDue)))),
      liabilities && card("Closing liabilities", liabilityTable(liabilities, program)),
    ],
  };
}

/**
 * @param {Answer<"ReportLiabilities">} held
 * @param {Answer<"ProgramInfo">} program
 */
function liabilityTable(held, program) {
  /** @type {[name: string, dollars: Decimal | undefined, kwh?: Decimal][]} */
  const all = [
    ["Banked energy", held.bankedKwhValue, held.bankedKwh],
    ["Energy credit", held.energyCredit],
    ["Account credit", held.accountCredit],
    ...held.credits.map(({ id, amount }) =>
      /** @type {[string, Decimal]} */ ([program.credits?.find((one) => one.id === id)?.name ?? id, amount])),
    ["Minimums paid ahead", held.heldTopUps],
    ["Payouts due", held.payoutsDue],
    ["Payouts waiting for a rate", held.pendingPayoutValue, held.pendingPayoutKwh],
    ["Of these kWh, those with no known price", undefined, held.unvaluedKwh],
    ["Energy that members owe", held.deferredEnergy],
    ["Surcharges that members owe", held.deferredSurcharges],
  ];
  const rows = all.filter(([, dollars, energy]) => Number(dollars ?? 0) !== 0 || Number(energy ?? 0) !== 0);
  return rows.length === 0
    ? h("p", {}, "Nothing is owed either way.")
    : table("Closing liabilities", ["Balance", "Energy", "Value"],
    rows.map(([name, dollars, energy]) => [name, energy ? kwh(energy) : "–", dollars ? money(dollars) : "–"]));
}
