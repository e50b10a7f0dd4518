import { stackedBar } from "../charts.js";
import { h } from "../dom.js";
import { money, unsigned } from "../format.js";
import { assumptions, card, notices } from "../parts.js";

/** @type {(need: Answer<"Fault">, reword: (message: string) => string) => string} */
const needInWords = ({ code, pointer, detail }, reword) =>
  code === "missingDemand" ? "It charges for demand, so it needs a meter file with hourly or finer readings."
  : code === "required" && /\/(intervals|timeOfUse)$/.test(pointer)
    ? "It prices by the hour, so it needs a meter file with hourly readings."
  : reword(detail);

/**
 * Each rate with its cost, or with what it needs.
 * @param {Answer<"ComparedRate">[]} rates
 * @param {(message: string) => string} reword
 */
export function rateList(rates, reword) {
  const most = Math.max(...rates.map((rate) => Number(rate.cost ?? 0)));
  return h("ol", { class: "rates" }, rates.map(({ name, current, cost, savingOverCurrent, needs, warnings }, index) => h("li", {},
    h("span", {}, name, current && h("span", { class: "mine" }, "your rate")),
    h("strong", {}, cost == null ? "Not priced" : money(cost)),
    cost != null && stackedBar([{ kind: index === 0 ? "with" : "without", value: Math.max(0, Number(cost)) }], most),
    h("span", { class: "hint" }, [
      ...new Set(needs.map((need) => needInWords(need, reword))),
      Number(savingOverCurrent ?? 0) !== 0 && savingOverCurrent
        && `${money(unsigned(savingOverCurrent))} ${Number(savingOverCurrent) > 0 ? "less" : "more"} than your rate.`,
      warnings.some((warning) => warning.code === "roughEstimate")
        && "A rough figure: a meter file with hourly readings firms it up.",
    ].filter(Boolean).join(" ")))));
}

/**
 * @param {Answer<"RateComparison">} comparison
 * @param {string} days The days that were compared, in words.
 * @param {(message: string) => string} reword
 * @returns {import("../view.js").Shown}
 */
export function ratesAnswer({ rates, warnings, assumptions: assumed }, days, reword) {
  const priced = rates.filter((rate) => rate.cost != null);
  const [best] = priced;
  const isWhole = priced.length === rates.length;
  const headline = !best ? "These reads cannot price any rate"
    : rates.length === 1 ? "This is the only rate open to you"
    : priced.length === 1 ? "These reads can price only one rate"
    : best.current ? `Your rate is the cheapest${isWhole ? "" : " of those priced"}`
    : best.savingOverCurrent ? `Another rate would have saved you ${money(best.savingOverCurrent)}`
    : "Your own rate could not be priced";
  return {
    headline,
    content: [
      h("div", { class: `card verdict ${priced.length > 1 || (best && isWhole) ? "good" : "doubt"}` }, h("h2", {}, headline),
        h("p", {}, best?.cost
          ? `On ${best.name}, your bills for ${days} come to ${money(best.cost)}.`
          : "Each says below what it needs.")),
      notices(warnings, reword),
      card("The rates open to you, cheapest first", rateList(rates, reword)),
      assumptions(assumed),
    ],
  };
}
