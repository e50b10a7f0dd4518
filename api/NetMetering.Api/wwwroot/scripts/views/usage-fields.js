import { fill, h } from "../dom.js";
import { numberField, row } from "../fields.js";

/** @typedef {Answer<"TariffInfo"> & { details: Answer<"Tariff"> }} Tariff */

/**
 * A period's register reads: a row for each time-of-use period that the tariff prices or measures demand in.
 * @param {number} importKwh The example's figure.
 * @param {number} exportKwh
 */
export function usageFields(importKwh, exportKwh) {
  const box = h("div", { "data-pointers": "/period/usage" });
  let shape = "";
  /** @type {(() => Question<"UsageRow">)[]} */
  let readers = [];

  /**
   * @param {{ name?: string, hasEnergy: boolean, hasDemand: boolean }} kind
   * @param {number} index
   * @param {boolean} takesExample
   */
  function makeRow({ name, hasEnergy, hasDemand }, index, takesExample) {
    /** @type {(label: string, unit: string, key: string, example: number, isShown: boolean) => ReturnType<typeof numberField>} */
    const field = (label, unit, key, example, isShown) => {
      const made = numberField(
        { label: name ? `${label}, ${name}` : label, unit, pointers: `/period/usage/${index}/${key}`, value: `${example}` });
      made.box.hidden = !isShown;
      return made;
    };
    const from = field("From the grid", "kWh", "importKwh", takesExample ? importKwh : 0, hasEnergy);
    const to = field("To the grid", "kWh", "exportKwh", takesExample ? exportKwh : 0, hasEnergy);
    const demand = field("Highest demand", "kW", "demandKw", 6, hasDemand);
    return {
      node: [row(from, to), demand.box],
      read: () => ({
        timeOfUse: name,
        ...(hasEnergy && { importKwh: from.required(), exportKwh: to.required() }),
        ...(hasDemand && { demandKw: demand.required() }),
      }),
    };
  }

  return {
    box,
    read: () => readers.map((read) => read()),

    /** @param {Tariff | undefined} tariff What was typed is kept while the rows stay the same. */
    use(tariff) {
      const kinds = rowsOf(tariff);
      if (shape === JSON.stringify(kinds)) return;
      shape = JSON.stringify(kinds);
      const rows = kinds.map((kind, index) => makeRow(kind, index, index === kinds.findLastIndex((one) => one.hasEnergy)));
      readers = rows.map((one) => one.read);
      fill(box, rows.map((one) => one.node));
    },
  };
}

/** @param {Tariff | undefined} tariff */
function rowsOf(tariff) {
  const windows = tariff?.pricesByTimeOfUse ? tariff.details.timeOfUse ?? [] : [];
  const hasOtherHours = !windows.some((one) => !one.months && !one.days && !one.from && !one.to)
    && (windows.length === 0 || tariff?.details.energyCharges.some((charge) => !charge.timeOfUse));
  const energy = [...new Set(windows.map((one) => one.name)), ...(hasOtherHours ? [undefined] : [])];
  const demand = (tariff?.details.demandCharges ?? []).map((charge) => charge.timeOfUse ?? energy.at(-1));
  return [...new Set([...energy, ...demand])]
    .map((name) => ({ name, hasEnergy: energy.includes(name), hasDemand: demand.includes(name) }));
}
