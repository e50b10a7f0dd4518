import { columnChart, legend } from "../charts.js";
import { h } from "../dom.js";
import { dollars, kwh, money, monthAndYear } from "../format.js";
import { card, figures, table } from "../parts.js";

/** @type {(lifetime: Answer<"LifetimeSavings">) => string} */
export const paybackOf = ({ paybackYear, years }) =>
  (paybackYear == null ? `Not in ${years.length} years` : `Year ${paybackYear}`);

/**
 * The running total against the price.
 * @param {Answer<"LifetimeSavings">} lifetime
 * @param {Decimal | undefined} price
 */
export function runningTotal({ years }, price) {
  const every = years.length > 30 ? 10 : years.length > 12 ? 5 : 1;

  /** @type {(total: Decimal) => boolean} */
  const isShort = (total) => price !== undefined && Number(total) < Number(price);
  return [
    legend(
      years.some((one) => isShort(one.runningTotal)) && ["short", "Saved so far"],
      years.some((one) => !isShort(one.runningTotal)) && ["with", price === undefined ? "Saved so far" : "Paid back"],
      price !== undefined && ["goal", `Price, ${dollars(price)}`]),
    columnChart(`The savings added up year by year${price === undefined ? "" : `, against the price of ${dollars(price)}`}.`,
      years.map(({ year, runningTotal: total }) => ({
        label: Number(year) === 1 || Number(year) % every === 0 ? year : "",
        tip: `Year ${year}: ${money(total)} saved so far`,
        bars: [{ kind: isShort(total) ? "short" : "with", value: Number(total) }],
      })), dollars, price === undefined ? undefined : Number(price)),
  ];
}

/**
 * @param {Answer<"LifetimeSavings">} lifetime
 * @param {Decimal | undefined} price
 * @param {Question<"LifetimeTerms">} terms They are folded away in the form, and the figures hang on them.
 */
export function lifetimeCard(lifetime, price, terms) {
  const { years, totalSaving, netPresentValue, presentValue } = lifetime;
  return card(years.length === 1 ? "Over one year" : `Over ${years.length} years`,
    h("p", {}, `If prices rise ${terms.priceGrowthPercent ?? 0}% a year and output falls ${terms.degradationPercent ?? 0}%, `
      + `with later savings discounted at ${terms.discountPercent ?? 0}%.`),
    figures(
      ["Saved in all", dollars(totalSaving)],
      netPresentValue == null
        ? ["Worth today", dollars(presentValue)]
        : ["Worth today, less the price", dollars(netPresentValue)]),
    runningTotal(lifetime, price),
    years.flatMap(({ year, changes }) =>
      changes.map((change) => h("p", { class: "stop" }, h("strong", {}, `Year ${year}: `), change.message))),
    h("details", {}, h("summary", {}, "Show each year"),
      table("Yearly figures", ["Year", "From", "Made", "Saving", "So far"], years.map((one) =>
        [one.year, monthAndYear(one.firstDay), kwh(one.productionKwh), money(one.saving), money(one.runningTotal)]))));
}
