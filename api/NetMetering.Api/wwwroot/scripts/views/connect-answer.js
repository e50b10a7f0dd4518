import { legend, stackedBar } from "../charts.js";
import { h, sized } from "../dom.js";
import { date, kw } from "../format.js";
import { badge, card, clause, figures, notices, toneOf } from "../parts.js";

/** @type {Record<Schemas["Decision"], [headline: string, meaning: string]>} */
const DECISIONS = {
  eligible: ["Yes, you can connect", "Your system meets every rule of the program."],
  needsReview: ["Your utility will decide", "Your system breaks no rule outright, but it needs a review."],
  incomplete: ["A few facts are missing", "Fill in what the checks below ask for."],
  ineligible: ["No, not as described", "The checks below show what stands in the way."],
};

/** @type {Record<Schemas["CheckOutcome"], number>} */
const URGENCY = { fail: 0, unknown: 1, review: 2, pass: 3 };

/**
 * @param {Answer<"EligibilityAnswer">} answer
 * @param {Decimal} capacityKw
 * @param {(message: string) => string} reword
 * @returns {import("../view.js").Shown}
 */
export function connectAnswer(answer, capacityKw, reword) {
  const [headline, meaning] = DECISIONS[answer.decision];
  const checks = answer.checks.toSorted((one, other) => URGENCY[one.outcome] - URGENCY[other.outcome]);
  const isClosed = checks.some((check) => check.rule === "enrollment" && check.outcome === "fail");
  const room = answer.headroom && gauge(answer.headroom, capacityKw);
  return {
    headline,
    content: [
      h("div", { class: `card verdict ${toneOf(answer.decision)}` }, h("h2", {}, headline), h("p", {}, meaning), figures(
        ["Your system", kw(capacityKw)],
        !isClosed && ["Largest allowed without review", answer.maxCapacityKw == null ? "No set limit" : kw(answer.maxCapacityKw)],
        ["Rules as of", date(answer.asOf)])),
      notices(answer.warnings, reword),
      answer.decision === "eligible" && room,
      checks.length > 0 && card("The checks", h("ul", { class: "checks" }, checks.map((check) =>
        h("li", {}, badge(check.outcome), h("div", {}, reword(check.message), clause(check.source)))))),
      answer.decision !== "eligible" && room,
      answer.nextSteps.length > 0 && card(answer.decision === "ineligible" ? "If it were to go ahead" : "Next steps",
        h("ol", { class: "steps" }, answer.nextSteps.map((step) => h("li", {}, step.text, clause(step.source))))),
    ],
  };
}

/**
 * @param {Answer<"Headroom">} room
 * @param {Decimal} capacityKw
 */
function gauge(room, capacityKw) {
  const parts = [
    { kind: "enrolled", value: Number(room.enrolledKw) },
    { kind: "queued", value: Number(room.queuedKw) },
    { kind: "yours", value: Number(capacityKw) },
  ];
  const scale = Math.max(Number(room.capKw), parts.reduce((sum, part) => sum + part.value, 0));
  const words = `${kw(room.remainingKw)} is left under the cap of ${kw(room.capKw)}, before your system.`;
  return card("Room in the program",
    h("p", {}, words),
    h("div", { class: "gauge", role: "img", "aria-label": `Gauge of the cap. ${words}` },
      stackedBar(parts, scale), sized(h("div", { class: "cap" }, h("span", {}, "Cap")), "left", Number(room.capKw) / scale)),
    legend(
      ["enrolled", `Connected, ${kw(room.enrolledKw)}`],
      ["queued", `Applied for, ${kw(room.queuedKw)}`],
      ["yours", `Yours, ${kw(capacityKw)}`]));
}
