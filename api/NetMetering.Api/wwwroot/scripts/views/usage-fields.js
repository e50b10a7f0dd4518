import { fill, h } from "../dom.js";
import { choiceField, numberField, row } from "../fields.js";

/**
 * @typedef {Answer<"TariffInfo"> & { details: Answer<"Tariff"> }} Tariff
 * @typedef {{ name?: string, hasEnergy: boolean, hasDemand: boolean }} RowKind
 */

const EXAMPLE_DIAL = 24_100;

/**
 * A period's register reads, as kWh or as the meter's dials: a row for each time-of-use period that is priced, or that
 * demand is measured in.
 * @param {{ import: number, export: number, generation: number }} example
 */
export function usageFields(example) {
  const form = choiceField({ label: "My bill shows" }, { kwh: "The kWh", dials: "The meter's readings" });
  const multiplier = numberField({ label: "Multiplier", pointers: "/period/usage/0/multiplier", value: "1" });
  const digits =
    numberField({ label: "Digits on the dial", pointers: "/period/usage/0/digits", hint: "Only if it rolled over." });
  const meter = row(multiplier, digits);
  const rowsBox = h("div");
  const box = h("div", { "data-pointers": "/period/usage" }, form.box, rowsBox, meter);
  let shape = "";
  /** @type {(() => Question<"UsageRow">)[]} */
  let readers = [];

  /**
   * @param {RowKind} kind
   * @param {number} index
   * @param {boolean} takesExample
   * @param {boolean} hasGeneration
   */
  function makeRow({ name, hasEnergy, hasDemand }, index, takesExample, hasGeneration) {
    /** @type {(label: string, unit: string | undefined, key: string, value: number) => ReturnType<typeof numberField>} */
    const field = (label, unit, key, value) =>
      numberField(
        { label: name ? `${label}, ${name}` : label, unit, pointers: `/period/usage/${index}/${key}`, value: `${value}` });

    /** @type {(label: string, flow: keyof typeof example) => { node: HTMLElement, read: () => Question<"UsageRow"> }} */
    const register = (label, flow) => {
      const kwh = takesExample ? example[flow] : 0;
      if (form.read() === "kwh") {
        const total = field(label, "kWh", `${flow}Kwh`, kwh);
        return { node: total.box, read: () => ({ [`${flow}Kwh`]: total.required() }) };
      }
      const previous = field(`${label}: previous`, undefined, `${flow}Dial/previous`, EXAMPLE_DIAL);
      const present = field(`${label}: present`, undefined, `${flow}Dial`, EXAMPLE_DIAL + kwh);
      return {
        node: row(previous, present),
        read: () => ({
          [`${flow}Dial`]: { previous: previous.required(), present: present.required() },
          multiplier: multiplier.optional(),
          digits: digits.optional(),
        }),
      };
    };
    const registers = !hasEnergy ? [] : [
      register("From the grid", "import"), register("To the grid", "export"),
      ...(hasGeneration ? [register("Generated", "generation")] : []),
    ];
    const demand = hasDemand ? field("Highest demand", "kW", "demandKw", 6) : undefined;
    return {
      node: [h("div", { class: form.read() === "kwh" ? "row" : undefined }, registers.map((one) => one.node)), demand?.box],
      read: () => Object.assign({ timeOfUse: name, demandKw: demand?.required() }, ...registers.map((one) => one.read())),
    };
  }

  return {
    box,
    read: () => readers.map((read) => read()),

    /**
     * What was typed is kept while the rows stay the same.
     * @param {Answer<"ProgramInfo">} program
     * @param {Tariff | undefined} tariff
     */
    use(program, tariff) {
      const kinds = rowsOf(program, tariff);
      const hasGeneration = Boolean(program.needsGeneration || tariff?.needsGeneration);
      const next = JSON.stringify([kinds, hasGeneration, form.read()]);
      if (shape === next) return;
      shape = next;
      const rows =
        kinds.map((kind, index) => makeRow(kind, index, index === kinds.findLastIndex((one) => one.hasEnergy), hasGeneration));
      readers = rows.map((one) => one.read);
      meter.hidden = form.read() === "kwh";
      fill(rowsBox, rows.map((one) => one.node));
    },
  };
}

/**
 * The periods that reads are split by. Undefined stands for all other hours.
 * @param {Answer<"ProgramInfo">} program
 * @param {Tariff | undefined} tariff
 */
export function periodsOf(program, tariff) {
  const isSplit = tariff?.pricesByTimeOfUse || program.pricesByTimeOfUse || program.banksByTimeOfUse;
  const windows = isSplit ? tariff?.details.timeOfUse ?? [] : [];
  const hasOtherHours = !windows.some((one) => !one.months && !one.days && !one.from && !one.to)
    && (windows.length === 0 || tariff?.details.energyCharges.some((charge) => !charge.timeOfUse));
  return [...new Set(windows.map((one) => one.name)), ...(hasOtherHours ? [undefined] : [])];
}

/** @type {(program: Answer<"ProgramInfo">, tariff: Tariff | undefined) => RowKind[]} */
const rowsOf = (program, tariff) => {
  const energy = periodsOf(program, tariff);
  const demand = (tariff?.details.demandCharges ?? []).map((charge) => charge.timeOfUse ?? energy.at(-1));
  if (tariff?.needsDemand && demand.length === 0) demand.push(energy.at(-1));
  return [...new Set([...energy, ...demand])]
    .map((name) => ({ name, hasEnergy: energy.includes(name), hasDemand: demand.includes(name) }));
};
