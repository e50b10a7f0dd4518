import { fill, h, newId } from "./dom.js";
import { showError } from "./errors.js";
import { MONTHS } from "./format.js";

/**
 * @typedef {object} Spec
 * @property {string} label
 * @property {string} [pointers] Where its value goes in a request, so that faults come back to it.
 * @property {string} [value]
 * @property {string} [unit]
 * @property {string} [hint]
 * @property {string} [name] What a screen reader calls it, where the label needs its surroundings.
 */

/**
 * @template {HTMLInputElement | HTMLSelectElement} Control
 * @param {Spec} spec
 * @param {Control} control
 */
function field({ label, pointers, unit, hint, name }, control) {
  control.id = newId();
  const note = hint ? h("p", { class: "hint", id: newId() }, hint) : undefined;
  if (note) control.setAttribute("aria-describedby", note.id);
  if (name) control.setAttribute("aria-label", name);
  const caption = h("label", { for: control.id }, label, unit && h("span", { class: "unit" }, ` (${unit})`));
  return { box: h("div", { class: "field", "data-pointers": pointers }, caption, control, note), control };
}

/**
 * A number, read as its digits. "1,200" and "$17,500" are taken; "1,5" could mean two things, and is not.
 * @param {Spec} spec
 */
export function numberField(spec) {
  const { box, control } = field(spec, h("input", { inputmode: "decimal", autocomplete: "off", value: spec.value }));

  /** @returns {Decimal | undefined} */
  function optional() {
    const text = control.value.trim().replace(/^\$\s*/, "");
    if (box.hidden || text === "") return undefined;
    if (/^(\d+|[1-9]\d{0,2}(,\d{3})+)?(\.\d*)?$/.test(text) && text !== ".") {
      return /** @type {Decimal} */ (`0${text}`.replaceAll(",", "").replace(/^0+(?=\d)|\.$/g, ""));
    }
    showError(box, text.startsWith("-") ? "Enter zero or more." : "Enter a number, such as 7.5.");
    return undefined;
  }

  /** @returns {Decimal} A stand-in when there is an error, which keeps the request from being sent. */
  function required() {
    if (control.value.trim().replace("$", "") === "") showError(box, "Enter a number.");
    return optional() ?? "0";
  }

  return { box, control, optional, required };
}

/**
 * @param {Spec} spec
 * @param {"text" | "password" | "file"} type
 */
export function textField(spec, type = "text") {
  const { box, control } = field(spec, h("input", { type, autocomplete: "off", maxlength: type === "text" ? "80" : undefined }));
  return { box, control, read: () => control.value.trim() };
}

/** @param {Spec} spec */
export function dateField(spec) {
  const { box, control } = field(spec, h("input", { type: "date", value: spec.value, min: "1900-01-01", max: "2199-12-31" }));

  function optional() {
    if (!control.validity.valid) showError(box, "Enter a whole date.");
    return (control.validity.valid && control.value) || undefined;
  }

  function required() {
    if (control.value === "") showError(box, "Enter a whole date.");
    return optional() ?? "2000-01-01";
  }

  return { box, control, optional, required };
}

/**
 * @template {string} Value
 * @param {Spec} spec
 * @param {Record<Value, string>} choices
 */
export function choiceField(spec, choices) {
  const { box, control } = field(spec, h("select"));
  offer(control, Object.entries(choices));
  return { box, control, read: () => /** @type {Value} */ (control.value) };
}

/**
 * @param {HTMLSelectElement} select
 * @param {[string, string][]} choices Each value with its words.
 * @param {string | null} [chosen]
 */
export function offer(select, choices, chosen) {
  fill(select, choices.map(([value, words]) => h("option", { value, selected: value === chosen }, words)));
}

/**
 * @param {string} label
 * @param {string} pointers
 * @param {boolean} checked
 */
export function checkField(label, pointers, checked) {
  const control = h("input", { type: "checkbox", checked });
  const box = h("div", { class: "field check", "data-pointers": pointers }, h("label", {}, label, control));
  return { box, read: () => control.checked };
}

/**
 * A number for each month, January first.
 * @param {string} legend
 * @param {string} pointer
 * @param {number[]} values
 */
export function monthFields(legend, pointer, values) {
  const fields = MONTHS.map((month, index) => numberField({
    label: month.slice(0, 3), name: `${month}: ${legend}`, pointers: `${pointer}/${index}`, value: `${values[index]}`,
  }));
  const box = h("fieldset", { class: "months", "data-pointers": pointer },
    h("legend", {}, legend), h("div", {}, fields.map((one) => one.box)));
  return { box, fields };
}

/** @type {(legend: string, ...children: Child[]) => HTMLFieldSetElement} */
export const group = (legend, ...children) => h("fieldset", { class: "group" }, h("legend", {}, legend), children);

/** @type {(summary: string, ...children: Child[]) => HTMLDetailsElement} */
export const folded = (summary, ...children) => h("details", { class: "group" }, h("summary", {}, summary), children);

/** @type {(...fields: { box: HTMLElement }[]) => HTMLElement} */
export const row = (...fields) => h("div", { class: "row" }, fields.map((one) => one.box));
