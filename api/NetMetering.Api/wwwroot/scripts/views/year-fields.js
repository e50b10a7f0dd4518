import { h } from "../dom.js";
import { EXAMPLE_EXPORTS, EXAMPLE_GENERATION, EXAMPLE_IMPORTS } from "../example.js";
import { monthFields } from "../fields.js";
import { isoDay } from "../format.js";

/**
 * A member's kWh in each month of a past year.
 * @param {string} pointer
 */
export function yearFields(pointer) {
  const imports = monthFields("kWh from the grid", pointer, EXAMPLE_IMPORTS);
  const exports = monthFields("kWh to the grid", pointer, EXAMPLE_EXPORTS);
  const generation = monthFields("kWh generated", pointer, EXAMPLE_GENERATION);
  return {
    box: h("div", {}, imports.box, exports.box, generation.box),

    isExample: () => [...imports.fields, ...exports.fields].every(({ control }) => control.value === control.defaultValue),

    /**
     * A month that is empty in both directions is left out.
     * @param {number} year
     * @param {boolean} hasGeneration
     */
    read(year, hasGeneration) {
      generation.box.hidden = !hasGeneration;
      return imports.fields.flatMap((from, month) => {
        const to = exports.fields[month];
        return `${from.control.value}${to.control.value}`.trim() === "" ? [] : [{
          firstDay: isoDay(year, month, 1),
          lastDay: isoDay(year, month + 1, 0),
          usage: [{
            importKwh: from.required(),
            exportKwh: to.required(),
            generationKwh: hasGeneration ? generation.fields[month].required() : undefined,
          }],
        }];
      });
    },
  };
}
