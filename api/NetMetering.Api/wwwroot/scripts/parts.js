import { h } from "./dom.js";

/** @type {(title: string, ...children: Child[]) => HTMLElement} */
export const card = (title, ...children) => h("div", { class: "card" }, h("h2", {}, title), children);

/** @type {(source: string) => HTMLElement} */
export const clause = (source) => h("span", { class: "clause" }, source);

/** @type {(...pairs: ([string, string] | false | null | undefined)[]) => HTMLElement} */
export const figures = (...pairs) => h("dl", { class: "figures" },
  pairs.map((pair) => pair && h("div", {}, h("dt", {}, pair[0]), h("dd", {}, pair[1]))));

/** @param {string} words */
export function printButton(words) {
  const button = h("button", { type: "button", class: "secondary" }, words);
  button.onclick = () => window.print();
  return button;
}

/**
 * A closed program's message goes on to speak of systems that are already connected, which a proposed one is not.
 * @param {Answer<"EligibilityCheck">} check
 */
export const firstSentence = ({ rule, message }) => (rule === "enrollment" ? message.replace(/(?<=\.) .*/, "") : message);

/** @type {Record<Schemas["Decision"] | Schemas["CheckOutcome"], [tone: string, words: string]>} */
const VERDICTS = {
  eligible: ["good", "Allowed"],
  needsReview: ["doubt", "Review"],
  incomplete: ["doubt", "Unknown"],
  ineligible: ["bad", "Not allowed"],
  pass: ["good", "Met"],
  review: ["doubt", "Review"],
  unknown: ["doubt", "Unknown"],
  fail: ["bad", "Not met"],
};

/** @type {(verdict: keyof typeof VERDICTS) => string} */
export const toneOf = (verdict) => VERDICTS[verdict][0];

/** @type {(verdict: keyof typeof VERDICTS) => HTMLElement} */
export const badge = (verdict) => h("span", { class: `badge ${toneOf(verdict)}` }, VERDICTS[verdict][1]);

/** @type {Record<string, [title: string, words: string]>} */
const ILLUSTRATIVE = {
  illustrativeRates: ["Illustrative rates.", "This answer uses example prices, not the utility's own."],
  illustrativeCapacity: ["Illustrative enrollment.",
    "The room in the program comes from example figures, not the utility's own."],
};

/**
 * The answer's warnings, with invented rates and figures set apart.
 * @param {Answer<"Warning">[]} warnings
 * @param {(message: string) => string} reword
 */
export function notices(warnings, reword) {
  const invented = Object.entries(ILLUSTRATIVE).filter(([code]) => warnings.some((warning) => warning.code === code));
  return [
    invented.length > 0 && h("div", { class: "notice illustrative" },
      invented.map(([, [title, words]]) => h("p", {}, h("strong", {}, title), ` ${words}`))),
    warnings.filter((warning) => !(warning.code in ILLUSTRATIVE)).map((warning) =>
      h("p", { class: "notice" }, reword(warning.message))),
  ];
}

/** @param {Answer<"Assumption">[]} assumed */
export const assumptions = (assumed) =>
  card("What this assumes", h("ul", { class: "assumptions" }, assumed.map((one) => h("li", {}, one.message))));

/**
 * A table whose first column names the rows. It scrolls by keyboard where a phone is too narrow for it.
 * @param {string} label
 * @param {string[]} headings
 * @param {Child[][]} rows
 */
export function table(label, headings, rows) {
  return h("div", { class: "scroll", role: "region", tabindex: "0", "aria-label": label }, h("table", {},
    h("thead", {}, h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading)))),
    h("tbody", {}, rows.map(([name, ...cells]) =>
      h("tr", {}, h("th", { scope: "row" }, name), cells.map((cell) => h("td", {}, cell)))))));
}

/** @param {Answer<"Settlement">} trueUp */
export const trueUpSteps = (trueUp) =>
  h("ul", { class: "explained" }, trueUp.lines.map((line) => h("li", {}, line.description, clause(line.source))));
