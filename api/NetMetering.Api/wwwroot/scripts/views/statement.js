import { carriedInWords, listed } from "../balances.js";
import { h } from "../dom.js";
import { capitalized, date, dates, idInWords, money, negated, number, price, sum, unsigned } from "../format.js";
import { clause, figures, printButton, table } from "../parts.js";

/** @type {Record<Schemas["LineKind"], [title: string, meaning: string]>} */
export const KINDS = {
  energy: ["Energy", "The electricity that you are charged for."],
  exportCredit: ["Credits earned", "What the electricity that you made or sent out earned."],
  fixed: ["Fixed charges", "The cost of being connected, whatever you use."],
  demand: ["Demand", "Set by the most power that you drew at once."],
  surcharges: ["Surcharges", "Added to the price of energy."],
  minimum: ["Minimum charge", "Brings the bill up to the least that the rate allows."],
  programFees: ["Program fees", "Charged to accounts with a generator."],
  adjustments: ["Your own charges", "Charges and discounts on this account alone."],
  taxes: ["Taxes", "A share of the charges."],
  balanceTransfers: ["Balances", "Money put off until later, or brought in from earlier bills."],
};

const FLOWS = /** @type {const} */ ([["import", "From the grid"], ["export", "To the grid"], ["generation", "Generated"]]);

/**
 * @typedef {object} Asked
 * @property {Answer<"ProgramInfo">} program
 * @property {string} rate The tariff's name.
 * @property {Answer<"AccountState">} [opening]
 * @property {Question<"UsageRow">[] | null} [usage]
 */

/** @type {(line: { kind: Schemas["LineKind"], component?: string }) => string} */
export const componentOf = ({ kind, component }) => (!component || component === kind ? KINDS[kind][0] : idInWords(component));

/**
 * @param {Answer<"Bill">} bill
 * @param {boolean} isMetered
 * @param {Asked} asked
 */
export function statement(bill, isMetered, { program, rate, opening, usage }) {
  const lines = bill.lines ?? [];
  const { importKwh, exportKwh, netKwh, billedKwh } = bill.energy;
  return h("div", { class: "card statement" },
    h("div", { class: "letterhead" },
      h("div", {},
        h("p", { class: "issuer" }, program.name),
        h("h2", {}, `${isMetered ? "Statement" : "Projected statement"} for ${dates(bill.firstDay, bill.lastDay)}`),
        h("p", { class: "hint" }, `${rate} · ${program.policy}`)),
      printButton("Print")),
    figures(
      ["From the grid", `${number(importKwh)} kWh`],
      ["To the grid", `${number(exportKwh)} kWh`],
      [Number(netKwh) < 0 ? "Surplus" : "Net use", `${number(unsigned(netKwh))} kWh`],
      ["Charged for", `${number(billedKwh)} kWh`]),
    reads(bill.reads ?? usage ?? [], isMetered),
    [...new Set(lines.map((line) => line.kind))].map((kind) => [
      heading(...KINDS[kind]),
      h("ul", { class: "lines" }, lines.filter((line) => line.kind === kind).map((line) => h("li", {},
        h("div", {}, line.description, line.source !== rate && clause(line.source.replace(`${rate}; `, ""))),
        h("span", { class: "working" }, working(line)),
        h("span", { class: "amount" }, money(line.amount))))),
    ]),
    h("p", { class: "due" }, h("span", {}, "Amount due"), h("strong", {}, money(bill.amountDue))),
    components(lines),
    balances(bill, opening ?? {}, program));
}

/** @type {(title: string, meaning: string) => HTMLElement} */
const heading = (title, meaning) => h("div", { class: "kind" }, h("h3", {}, title), h("p", { class: "hint" }, meaning));

/** @param {Answer<"BillLine">} line */
function working({ quantity, unit, rate }) {
  if (unit === "USD") return Math.abs(Number(rate)) === 1 ? "" : `${money(quantity)} × ${number(rate)}`;
  const plural = ["day", "month", "inspection"].includes(unit) && Number(quantity) !== 1 ? "s" : "";
  return `${number(quantity)} ${unit}${plural} × ${price(rate)}`;
}

/**
 * Left out where it would only repeat the two totals above it.
 * @param {Question<"UsageRow">[]} rows
 * @param {boolean} isMetered
 */
function reads(rows, isMetered) {
  const registers = rows.flatMap((row) => FLOWS.flatMap(([flow, words]) => {
    const [kwh, dial] = [row[`${flow}Kwh`], row[`${flow}Dial`]];
    const name =
      [words, row.timeOfUse, row.meter && `meter ${row.meter}`, row.estimated && "estimated"].filter(Boolean).join(", ");
    return kwh == null ? [] : [{ name, kwh, dial, multiplier: row.multiplier ?? 1 }];
  }));
  const hasDials = registers.some((one) => one.dial);
  return (hasDials || registers.length > 2 || rows.some((row) => row.estimated)) && [
    heading("Meter reads", isMetered ? "What this bill is based on." : "So far. The rest of the period is projected."),
    table("Meter reads", ["Register", ...(hasDials ? ["Previous", "Present", "Times"] : []), "kWh"],
      registers.map(({ name, kwh, dial, multiplier }) => [
        name,
        ...(!hasDials ? [] : dial ? [`${dial.previous}`, `${dial.present}`, number(multiplier)] : ["–", "–", "–"]),
        number(kwh),
      ])),
  ];
}

/**
 * Left out where no line names a component, since the sections above are then the components.
 * @param {Answer<"BillLine">[]} lines
 */
function components(lines) {
  const charges = lines.filter((line) => line.kind !== "balanceTransfers");
  const totals = [...new Set(charges.map(componentOf))].map((name) =>
    [name, money(sum(charges.filter((line) => componentOf(line) === name).map((line) => line.amount)))]);
  return charges.some((line) => line.component && line.component !== line.kind) && [
    heading("By component", "The same charges and credits, before any balance is moved."),
    table("Totals by component", ["Component", "Amount"], totals),
  ];
}

/**
 * @param {Answer<"Bill">} bill
 * @param {import("../balances.js").Balances} opening
 * @param {Answer<"ProgramInfo">} program
 */
function balances({ state, creditExpired, energy }, opening, program) {
  const before = listed(opening, program);
  const rows = listed(state, program).flatMap(({ name, amount, inKwh }, index) => {
    const brought = before[index].amount;
    const change = sum([amount, negated(brought)]);

    /** @type {(value: Decimal) => string} */
    const shown = (value) => (inKwh ? `${number(value)} kWh` : money(value));
    return Number(brought) === 0 && Number(amount) === 0 ? []
      : [[capitalized(name), shown(brought), `${Number(change) > 0 ? "+" : ""}${shown(change)}`, shown(amount)]];
  });
  const expiring = (program.credits ?? []).flatMap(({ id, name, expiresAfterMonths }) => {
    const oldest = state.credits?.find((row) => row.id === id && row.earnedOn);
    return oldest?.earnedOn
      ? [`${name}: the oldest ${money(oldest.amount)} lasts for ${expiresAfterMonths} months from ${date(oldest.earnedOn)}.`]
      : [];
  });
  return [
    rows.length > 0 && [
      heading("Your credits and balances", "What each one brought into this bill, and carries to the next."),
      table("Credits and balances", ["Balance", "Brought in", "This bill", "Carried on"], rows),
    ],
    creditExpired != null && h("p", {}, `${money(creditExpired)} of credit expired with this bill.`),
    energy.expiredKwh != null && h("p", {}, `${number(energy.expiredKwh)} banked kWh expired with this bill.`),
    expiring.length > 0 && h("p", { class: "hint" }, expiring.join(" ")),
    !carriedInWords(state, program) && h("p", {}, "Nothing is carried to your next bill."),
  ];
}
