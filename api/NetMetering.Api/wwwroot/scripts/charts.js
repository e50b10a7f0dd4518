import { h, sized } from "./dom.js";

// Floating point only places the marks here. Every figure that is printed comes from the service's own digits.

/**
 * @typedef {{ kind: string, value: number }} Bar Its kind is a class of charts.css.
 * @typedef {{ label: string, tip: string, bars: Bar[] }} Column
 */

/** @type {(...entries: ([kind: string, words: string] | false)[]) => HTMLElement} */
export const legend = (...entries) => h("ul", { class: "legend" },
  entries.map((entry) => entry && h("li", {}, h("span", { class: `swatch ${entry[0]}` }), entry[1])));

/**
 * The least of 1, 2 and 5 times a power of ten that is at least this much.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * A phone shows only a word's first letter, and a number whole.
 * @type {(label: string) => Child}
 */
const shortened = (label) => (/^\d/.test(label) ? label : [label.slice(0, 1), h("span", {}, label.slice(1))]);

/**
 * Columns of bars on one axis. They are boxes, not a drawing, so their text keeps its size on a phone.
 * @param {string} description
 * @param {Column[]} columns
 * @param {(value: number) => string} tick
 * @param {number} [goal] A level to draw across the columns.
 */
export function columnChart(description, columns, tick, goal) {
  const values = columns.flatMap((column) => column.bars.map((bar) => bar.value));
  const [least, most] = [Math.min(0, ...values), Math.max(0, goal ?? 0, ...values)];
  const step = roundStep(Math.max(1, (most - least) / 5));
  const low = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(most / step) - low);

  /** @type {(value: number) => number} */
  const level = (value) => (value / step - low) / steps;
  const ticks = Array.from({ length: steps + 1 }, (_, index) => (low + index) * step);
  return h("div", { class: columns.length > 12 ? "chart dense" : "chart", role: "img", "aria-label": description },
    h("div", { class: "axis" }, ticks.toReversed().map((value) => h("span", {}, tick(value)))),
    h("div", { class: "plot" },
      ticks.map((value) => sized(h("div", { class: value === 0 ? "rule zero" : "rule" }), "bottom", level(value))),
      goal !== undefined && sized(h("div", { class: "rule goal" }), "bottom", level(goal)),
      columns.map(({ label, tip, bars }) => h("div", { class: "column", title: tip },
        bars.map(({ kind, value }) => h("div", { class: "slot" }, sized(
          sized(h("div", { class: `mark ${kind}${value < 0 ? " down" : ""}` }), "height", Math.abs(value) / step / steps),
          "bottom", level(Math.min(0, value))))),
        h("span", { class: "label" }, shortened(label))))));
}

/**
 * One bar, filled from the left by each part in turn.
 * @param {Bar[]} parts
 * @param {number} whole
 */
export const stackedBar = (parts, whole) =>
  h("div", { class: "track" }, parts.map(({ kind, value }) => sized(h("div", { class: kind }), "width", value / whole)));
