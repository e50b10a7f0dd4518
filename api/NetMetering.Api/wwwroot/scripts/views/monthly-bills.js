import { columnChart, legend } from "../charts.js";
import { dollars, money, month, monthAndYear } from "../format.js";

/** @type {(months: Answer<"SavingsMonth">[]) => Child} */
export const monthlyChart = (months) => [
  legend(["without", "Without solar"], ["with", "With solar"]),
  columnChart("Each month's bill without and with solar.", months.map((one) => ({
    label: month(one.firstDay),
    tip: `${monthAndYear(one.firstDay)}: ${money(one.dueWithoutSolar)} without solar, ${money(one.dueWithSolar)} with it`,
    bars: [{ kind: "without", value: Number(one.dueWithoutSolar) }, { kind: "with", value: Number(one.dueWithSolar) }],
  })), dollars),
];
