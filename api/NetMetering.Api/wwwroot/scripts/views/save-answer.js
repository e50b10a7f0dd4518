import { carriedInWords } from "../balances.js";
import { columnChart, legend, stackedBar } from "../charts.js";
import { h } from "../dom.js";
import { date, kw, kwh, money, month, monthAndYear, number, unsigned, whole } from "../format.js";
import { assumptions, badge, card, clause, figures, notices, table, toneOf, trueUpSteps } from "../parts.js";

/** @type {(value: number) => string} */
const dollars = (value) => `${value < 0 ? "−" : ""}$${whole(Math.abs(value))}`;

/** @type {(payback: Decimal | null | undefined) => string} */
const years = (payback) => (payback == null ? "–" : `${payback} years`);

/**
 * @param {Answer<"Estimate">} estimate
 * @param {Decimal} capacityKw
 * @param {(message: string) => string} reword
 * @returns {import("../view.js").Shown}
 */
export function saveAnswer(estimate, capacityKw, reword) {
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
        h("p", {}, `A ${kw(capacityKw)} system would make ${kwh(savings.productionKwh)} a year. You use ${kwh(savings.loadKwh)}.`),
        checks.filter((check) => check.outcome !== "pass").map((check) =>
          h("p", {}, badge(check.outcome === "fail" ? "ineligible" : check.outcome), " ", firstSentence(check))),
        figures(
          ["A year without solar", money(savings.costWithoutSolar)],
          ["A year with solar", money(savings.costWithSolar)],
          savings.paybackYears != null && ["Pays for itself in", years(savings.paybackYears)])),
      notices(estimate.warnings, reword),
      monthlyBills(savings),
      credit(savings),
      savings.sweep.length > 0 && sweep(savings.sweep, capacityKw),
      assumptions(estimate.assumptions),
    ],
  };
}

/** A closed program's message goes on to speak of systems that are already connected, which a proposed one is not. */
const firstSentence = (/** @type {Answer<"EligibilityCheck">} */ { rule, message }) =>
  rule === "enrollment" ? message.replace(/(?<=\.) .*/, "") : message;

/** @param {Answer<"Savings">} savings */
function monthlyBills({ months }) {
  return card("Your monthly bills",
    legend(["without", "Without solar"], ["with", "With solar"]),
    columnChart("Each month's bill without and with solar. The table below has the figures.", months.map((one) => ({
      label: month(one.firstDay),
      tip: `${monthAndYear(one.firstDay)}: ${money(one.dueWithoutSolar)} without solar, ${money(one.dueWithSolar)} with it`,
      bars: [{ kind: "without", value: Number(one.dueWithoutSolar) }, { kind: "with", value: Number(one.dueWithSolar) }],
    })), dollars),
    h("details", {}, h("summary", {}, "Show the figures"),
      table("Monthly figures", ["Month", "Used", "Made", "Without solar", "With solar", "Balance"], months.map((one) => [
        monthAndYear(one.firstDay), kwh(one.loadKwh), kwh(one.productionKwh), money(one.dueWithoutSolar), money(one.dueWithSolar),
        carriedInWords(one.balances) || "–",
      ]))));
}

/** @param {Answer<"Savings">} savings */
function credit({ months, trueUp }) {
  const inKwh = months.some((one) => Number(one.balances.bankedKwh) > 0);
  const held = months.map(({ balances }) =>
    inKwh ? Number(balances.bankedKwh) : Number(balances.accountCredit) - Number(balances.energyBalance));

  // The last month's balances are those after the true-up, so what it settled stands beside them.
  const wasOwing = (held.at(-2) ?? 0) < 0 && Number(trueUp.energyBilled) > 0;
  const settled = inKwh ? Number(trueUp.surplusKwh) + Number(trueUp.kwhForfeited)
    : wasOwing ? -Number(trueUp.energyBilled)
    : Number(trueUp.creditForfeited) || Number(trueUp.payout ?? 0);
  const columns = months.map((one, index) => ({
    label: month(one.firstDay),
    tip: `${monthAndYear(one.firstDay)}: ${carriedInWords(one.balances) || "nothing carried on"}`,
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
      : h("p", {}, "No credit builds up: each bill uses all that your exports earn."),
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
  const rows = table("Savings by size", ["Size", "Yearly saving", "Each added kW", "Payback", "Rules"], points.map((point) => [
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
    h("p", {}, "“Each added kW” is what one more kW saves in a year. Where it drops, more panels are slow to pay for themselves."),
    rows,
    stops.map((point) => point.obstacles.map((check) =>
      h("p", { class: "stop" }, h("strong", {}, `At ${number(point.capacityKw)} kW: `), firstSentence(check),
        clause(check.source)))));
}
