import { carriedInWords, netCredit } from "../balances.js";
import { columnChart, legend, stackedBar } from "../charts.js";
import { h } from "../dom.js";
import { date, dollars, kw, kwh, money, month, monthAndYear, number, unsigned, whole } from "../format.js";
import {
  assumptions, badge, card, clause, figures, firstSentence, notices, printButton, table, toneOf, trueUpSteps,
} from "../parts.js";
import { lifetimeCard, paybackOf } from "./lifetime.js";
import { monthlyChart } from "./monthly-bills.js";
import { proposal } from "./proposal.js";
import { rateList } from "./rates-answer.js";

/** @type {(payback: Decimal | null | undefined) => string} */
const years = (payback) => (payback == null ? "–" : `${payback} years`);

/**
 * @param {Answer<"Estimate">} estimate
 * @param {Answer<"ComparedRate">[] | undefined} rates Undefined when they could not be compared.
 * @param {import("./proposal.js").Proposed} proposed
 * @param {(message: string) => string} reword
 * @returns {import("../view.js").Shown}
 */
export function saveAnswer(estimate, rates, proposed, reword) {
  const { program, capacityKw, price } = proposed;
  const savings = /** @type {Answer<"Savings">} */ (estimate.savings);
  const { decision, checks } = savings.eligibility;
  const isLoss = Number(savings.yearlySaving) < 0;
  const headline = isLoss
    ? `You would pay ${money(unsigned(savings.yearlySaving))} more a year`
    : `You would save ${money(savings.yearlySaving)} a year`;
  return {
    headline,
    content: [
      h("div", { class: `card verdict ${isLoss ? "bad" : toneOf(decision)}` },
        h("h2", {}, headline),
        h("p", {},
          `A ${kw(capacityKw)} system would make ${kwh(savings.productionKwh)} a year. You use ${kwh(savings.loadKwh)}.`),
        checks.filter((check) => check.outcome !== "pass").map((check) =>
          h("p", {}, badge(check.outcome === "fail" ? "ineligible" : check.outcome), " ", firstSentence(check))),
        figures(
          ["A year without solar", money(savings.costWithoutSolar)],
          ["A year with solar", money(savings.costWithSolar)],
          savings.lifetime && price !== undefined && ["Pays for itself", paybackOf(savings.lifetime)]),
        printButton("Print a proposal")),
      notices(estimate.warnings, reword),
      savings.lifetime && lifetimeCard(savings.lifetime, price, proposed.lifetime),
      monthlyBills(savings, program),
      credit(savings, program),
      (!rates || rates.length > 1) && card("Would another rate do better?", rates
        ? [h("p", {}, "What the first year costs with this system, on each rate that is open to you."), rateList(rates, reword)]
        : h("p", {}, "The rates could not be compared just now.")),
      savings.sweep.length > 0 && sweep(savings.sweep, capacityKw),
      assumptions(estimate.assumptions),
      proposal(estimate, proposed, reword),
    ],
  };
}

/**
 * @param {Answer<"Savings">} savings
 * @param {Answer<"ProgramInfo">} program
 */
function monthlyBills({ months }, program) {
  return card("Your monthly bills",
    monthlyChart(months),
    h("details", {}, h("summary", {}, "Show the figures"),
      table("Monthly figures", ["Month", "Used", "Made", "Without solar", "With solar", "Balance"], months.map((one) => [
        monthAndYear(one.firstDay), kwh(one.loadKwh), kwh(one.productionKwh), money(one.dueWithoutSolar), money(one.dueWithSolar),
        carriedInWords(one.balances, program) || "–",
      ]))));
}

/**
 * @param {Answer<"Savings">} savings
 * @param {Answer<"ProgramInfo">} program
 */
function credit({ months, trueUp }, program) {
  const inKwh = months.some((one) => Number(one.balances.bankedKwh) > 0);
  const held = months.map(({ balances }) => Number(inKwh ? balances.bankedKwh : netCredit(balances, program)));

  // The last month's balances are those after the true-up, so what it settled stands beside them.
  const wasOwing = (held.at(-2) ?? 0) < 0 && Number(trueUp.energyBilled) > 0;
  const settled = inKwh ? Number(trueUp.surplusKwh) + Number(trueUp.kwhForfeited)
    : wasOwing ? -Number(trueUp.energyBilled)
    : Number(trueUp.creditForfeited) || Number(trueUp.payout ?? 0);
  const columns = months.map((one, index) => ({
    label: month(one.firstDay),
    tip: `${monthAndYear(one.firstDay)}: ${carriedInWords(one.balances, program) || "nothing carried on"}`,
    bars: [
      { kind: held[index] < 0 ? "owed" : "credit", value: held[index] },
      { kind: "settled", value: index === months.length - 1 ? settled : 0 },
    ].filter((bar) => bar.value !== 0),
  }));
  return card("Your credit through the year",
    columns.some((column) => column.bars.length > 0)
      ? [
        legend(
          held.some((value) => value > 0) && ["credit", inKwh ? "Banked kWh" : "Credit"],
          held.some((value) => value < 0) && ["owed", "Owed at the true-up"],
          settled !== 0 && ["settled", "Settled at the true-up"]),
        columnChart("The balance after each bill. The table of monthly figures has it too.", columns, inKwh ? whole : dollars),
      ]
      : h("p", {}, "No credit is carried from one bill to the next."),
    h("h3", {}, `The true-up on ${date(trueUp.lastDay)}`),
    trueUp.lines.length > 0 ? trueUpSteps(trueUp) : h("p", {}, "Nothing is left to settle."));
}

/**
 * @param {Answer<"SweepPoint">[]} points
 * @param {Decimal} capacityKw
 */
function sweep(points, capacityKw) {
  const most = Math.max(...points.map((point) => Number(point.yearlySaving)));
  const stops = ["needsReview", "ineligible"].flatMap((decision) => points.find((point) => point.decision === decision) ?? []);
  const headings = ["Size", "Yearly saving", "Each added kW", "Simple payback", "Rules"];
  const rows = table("Savings by size", headings, points.map((point) => [
    [kw(point.capacityKw), Number(point.capacityKw) === Number(capacityKw) && h("span", { class: "mine" }, "yours")],
    h("div", { class: "measure" },
      stackedBar(
        [{ kind: point.decision === "ineligible" ? "without" : "with", value: Math.max(0, Number(point.yearlySaving)) }], most),
      h("span", {}, money(point.yearlySaving))),
    money(point.savingPerAddedKw),
    years(point.paybackYears),
    badge(point.decision),
  ]));
  rows.classList.add("sweep");
  return card("Would another size do better?",
    h("p", {},
      "“Each added kW” is what one more kW saves in a year. Where it drops, more panels are slow to pay for themselves."),
    rows,
    stops.map((point) => point.obstacles.map((check) =>
      h("p", { class: "stop" }, h("strong", {}, `At ${number(point.capacityKw)} kW: `), firstSentence(check),
        clause(check.source)))));
}
