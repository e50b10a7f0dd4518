import { h } from "../dom.js";
import { date, dollars, kw, kwh, money } from "../format.js";
import { badge, figures, firstSentence, notices, toneOf } from "../parts.js";
import { paybackOf, runningTotal } from "./lifetime.js";
import { monthlyChart } from "./monthly-bills.js";

/**
 * @typedef {object} Proposed
 * @property {Answer<"ProgramInfo">} program
 * @property {string} rate The tariff's name.
 * @property {Decimal} capacityKw
 * @property {Decimal} [price]
 * @property {Question<"LifetimeTerms">} lifetime
 * @property {string} member
 * @property {string} installer
 */

/** An estimate asks for none of these facts, and takes them to be in order. A proposal must not show them as checked. */
const ASSUMED = ["ownership", "premises", "parallel", "standards", "qualifyingFacility", "serviceVoltage"];

/** The sweep is not on the page, and the simple payback gives way to the lifetime's. */
const NOT_SHOWN = ["sweep", "payback"];

/** @type {Record<Schemas["Decision"], string>} */
const DECISIONS = {
  eligible: "A system of this size may join",
  needsReview: "This system needs the utility's review",
  incomplete: "Some checks could not be made",
  ineligible: "This system may not join as it is",
};

/**
 * The estimate on one sheet of paper. It is all that this view prints, and is not shown on the screen.
 * @param {Answer<"Estimate">} estimate
 * @param {Proposed} proposed
 * @param {(message: string) => string} reword
 */
export function proposal(estimate, { program, rate, capacityKw, price, member, installer }, reword) {
  const { lifetime, eligibility, ...year } = /** @type {Answer<"Savings">} */ (estimate.savings);
  const parties = [member && `Prepared for ${member}`, installer && `Prepared by ${installer}`, date(eligibility.asOf)];
  return h("article", { class: "proposal" },
    h("h2", {}, `Proposal for a ${kw(capacityKw)} solar system`),
    h("p", {}, parties.filter(Boolean).join(" · ")),
    h("p", { class: "hint" },
      `${program.name} · ${rate} · Makes ${kwh(year.productionKwh)} a year, of ${kwh(year.loadKwh)} used`),
    figures(
      price !== undefined && ["Price", dollars(price)],
      ["First year's saving", money(year.yearlySaving)],
      lifetime && [`Saved in ${lifetime.years.length} years`, dollars(lifetime.totalSaving)],
      lifetime && price !== undefined && ["Pays for itself", paybackOf(lifetime)],
      lifetime?.netPresentValue != null && ["Net present value", dollars(lifetime.netPresentValue)]),
    h("div", { class: "pair" },
      h("div", {}, h("h3", {}, `First year: ${dollars(year.costWithSolar)} instead of ${dollars(year.costWithoutSolar)}`),
        monthlyChart(year.months)),
      lifetime && h("div", {}, h("h3", {}, "Savings added up, by year"), runningTotal(lifetime, price))),
    h("h3", { class: toneOf(eligibility.decision) }, DECISIONS[eligibility.decision]),
    h("ul", { class: "screened" }, eligibility.checks.map((check) => h("li", {},
      ASSUMED.includes(check.rule) && check.outcome === "pass" ? h("span", { class: "badge" }, "Assumed") : badge(check.outcome),
      h("span", {}, reword(firstSentence(check)), " ", h("span", { class: "hint" }, check.source))))),
    notices(estimate.warnings, reword),
    h("h3", {}, "What this assumes"),
    h("ul", { class: "assumptions" },
      estimate.assumptions.filter((one) => !NOT_SHOWN.includes(one.code)).map((one) => h("li", {}, one.message))));
}
