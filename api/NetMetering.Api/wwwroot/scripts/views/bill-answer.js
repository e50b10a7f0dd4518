import { carriedInWords } from "../balances.js";
import { h } from "../dom.js";
import { dates, kwh, money, number, price, unsigned } from "../format.js";
import { assumptions, card, clause, figures, notices, table, trueUpSteps } from "../parts.js";

/** @type {Record<Schemas["LineKind"], [title: string, meaning: string]>} */
const KINDS = {
  energy: ["Energy", "The electricity that you are charged for."],
  exportCredit: ["Credit for exports", "What the electricity that you sent out earned."],
  fixed: ["Fixed charges", "The cost of being connected, whatever you use."],
  demand: ["Demand", "Set by the most power that you drew at once."],
  surcharges: ["Surcharges", "Added for each kWh."],
  minimum: ["Minimum charge", "Brings the bill up to the least that the rate allows."],
  programFees: ["Program fees", "Charged to accounts with a generator."],
  taxes: ["Taxes", "A share of the charges."],
  balanceTransfers: ["Balances", "Money put off until later, or brought in from earlier bills."],
};

/** @type {Record<Schemas["UsageBasis"], string>} */
const BASES = { metered: "as read", lastYear: "like last year", usageSoFar: "like your use so far" };

/**
 * @param {Answer<"Estimate">} estimate
 * @param {object} asked
 * @param {Answer<"ProgramInfo">} asked.program
 * @param {string} asked.rate The tariff's name.
 * @param {boolean} asked.onExample Last year's figures are folded away, so a member may not know that they are not theirs.
 * @param {(message: string) => string} reword
 * @returns {import("../view.js").Shown}
 */
export function billAnswer(estimate, { program, rate, onExample }, reword) {
  const outlook = /** @type {Answer<"Outlook">} */ (estimate.outlook);
  return {
    headline: `This bill comes to ${money(outlook.bill.amountDue)}.`,
    content: [
      notices(estimate.warnings, reword),
      statement(outlook.bill, outlook.bills[0].basis === "metered", program, rate),
      card("Your true-up",
        h("p", { class: "lead" }, outlook.summary),
        onExample && estimate.assumptions.some((one) => one.code === "lastYear") && h("p", { class: "notice" },
          "This outlook rests on an example year. Enter your own under “Last year, for the outlook”, or drop a meter file."),
        trueUpSteps(outlook.trueUp),
        outlook.bills.length > 1 && [
          h("h3", {}, "Your bills until then"),
          table("Bills until the true-up", ["Period", "Net use", "Due", "Balance"], outlook.bills.map((bill) => [
            [dates(bill.firstDay, bill.lastDay), h("span", { class: "basis" }, BASES[bill.basis])],
            kwh(bill.energy.netKwh),
            money(bill.amountDue),
            carriedInWords(bill.balances) || "–",
          ])),
        ]),
      assumptions(estimate.assumptions),
    ],
  };
}

/**
 * @param {Answer<"Bill">} bill
 * @param {boolean} isMetered
 * @param {Answer<"ProgramInfo">} program
 * @param {string} rate
 */
function statement(bill, isMetered, program, rate) {
  const print = h("button", { type: "button", class: "secondary" }, "Print");
  print.onclick = () => window.print();
  const lines = bill.lines ?? [];
  const { importKwh, exportKwh, netKwh, billedKwh } = bill.energy;
  const carriedOn = carriedInWords(bill.state);
  return h("div", { class: "card statement" },
    h("div", { class: "letterhead" },
      h("div", {},
        h("p", { class: "issuer" }, program.name),
        h("h2", {}, `${isMetered ? "Statement" : "Projected statement"} for ${dates(bill.firstDay, bill.lastDay)}`),
        h("p", { class: "hint" }, `${rate} · ${program.policy}`)),
      print),
    figures(
      ["From the grid", `${number(importKwh)} kWh`],
      ["To the grid", `${number(exportKwh)} kWh`],
      [Number(netKwh) < 0 ? "Surplus" : "Net use", `${number(unsigned(netKwh))} kWh`],
      ["Charged for", `${number(billedKwh)} kWh`]),
    [...new Set(lines.map((line) => line.kind))].map((kind) => [
      h("div", { class: "kind" }, h("h3", {}, KINDS[kind][0]), h("p", { class: "hint" }, KINDS[kind][1])),
      h("ul", { class: "lines" }, lines.filter((line) => line.kind === kind).map((line) => h("li", {},
        h("div", {}, line.description, line.source !== rate && clause(line.source.replace(`${rate}; `, ""))),
        h("span", { class: "working" }, working(line)),
        h("span", { class: "amount" }, money(line.amount))))),
    ]),
    h("p", { class: "due" }, h("span", {}, "Amount due"), h("strong", {}, money(bill.amountDue))),
    h("p", {}, carriedOn ? `Carried to your next bill: ${carriedOn}.` : "Nothing is carried to your next bill."));
}

/** @param {Answer<"BillLine">} line */
function working({ quantity, unit, rate }) {
  if (unit === "USD") return Math.abs(Number(rate)) === 1 ? "" : `${money(quantity)} × ${number(rate)}`;
  const plural = ["day", "month", "inspection"].includes(unit) && Number(quantity) !== 1 ? "s" : "";
  return `${number(quantity)} ${unit}${plural} × ${price(rate)}`;
}
