import { carriedInWords } from "../balances.js";
import { h } from "../dom.js";
import { dates, kwh, money } from "../format.js";
import { assumptions, card, notices, table, trueUpSteps } from "../parts.js";
import { statement } from "./statement.js";

/** @type {Record<Schemas["UsageBasis"], string>} */
const BASES = { metered: "as read", lastYear: "like last year", usageSoFar: "like your use so far" };

/**
 * @param {Answer<"Estimate">} estimate
 * @param {import("./statement.js").Asked} asked
 * @param {object} examples Figures that a member may not know are not theirs.
 * @param {boolean} examples.lastYear
 * @param {boolean} examples.hours
 * @param {(message: string) => string} reword
 * @returns {import("../view.js").Shown}
 */
export function billAnswer(estimate, asked, examples, reword) {
  const outlook = /** @type {Answer<"Outlook">} */ (estimate.outlook);
  return {
    headline: `This bill comes to ${money(outlook.bill.amountDue)}.`,
    content: [
      notices(estimate.warnings, reword),
      examples.hours && h("p", { class: "notice" },
        "This program prices exports by the hour, so this bill rests on example readings. Drop a meter file to see your own."),
      statement(outlook.bill, outlook.bills[0].basis === "metered", asked),
      card("Your true-up",
        h("p", { class: "lead" }, outlook.summary),
        examples.lastYear && estimate.assumptions.some((one) => one.code === "lastYear") && h("p", { class: "notice" },
          "This outlook rests on an example year. Enter your own under “Last year, for the outlook”, or drop a meter file."),
        trueUpSteps(outlook.trueUp),
        outlook.bills.length > 1 && [
          h("h3", {}, "Your bills until then"),
          table("Bills until the true-up", ["Period", "Net use", "Due", "Balance"], outlook.bills.map((bill) => [
            [dates(bill.firstDay, bill.lastDay), h("span", { class: "basis" }, BASES[bill.basis])],
            kwh(bill.energy.netKwh),
            money(bill.amountDue),
            carriedInWords(bill.balances, asked.program) || "–",
          ])),
        ]),
      assumptions(estimate.assumptions),
    ],
  };
}
