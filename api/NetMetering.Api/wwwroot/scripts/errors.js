import { h, newId } from "./dom.js";

// A field's box lists the JSON pointers that it answers for in data-pointers, separated by spaces.

/** @type {(box: Element) => Element[]} */
const controlsOf = (box) => [...box.querySelectorAll("input, select")].slice(0, 1);

/** @type {(box: HTMLElement) => string[]} */
const pointersOf = (box) => box.dataset.pointers?.split(" ") ?? [];

/** @type {(form: Element) => HTMLElement[]} */
const boxesOf = (form) => [.../** @type {NodeListOf<HTMLElement>} */ (form.querySelectorAll("[data-pointers]"))]
  .filter((box) => !box.closest("form [hidden]"));

/**
 * Puts a message beside a field, and ties it to the control for screen readers.
 * @param {HTMLElement} box
 * @param {string} message
 */
export function showError(box, message) {
  if ([...box.querySelectorAll(".error")].some((shown) => shown.textContent === message)) return;
  const id = newId();
  box.append(h("p", { class: "error", id }, message));
  box.closest("details")?.setAttribute("open", "");
  for (const control of controlsOf(box)) {
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", `${id} ${control.getAttribute("aria-describedby") ?? ""}`.trim());
  }
}

/** @param {Element} within */
export function clearErrors(within) {
  within.querySelectorAll(".error").forEach((message) => message.remove());
  for (const control of within.querySelectorAll("[aria-invalid]")) {
    const hints = control.getAttribute("aria-describedby")?.split(" ").filter((id) => document.getElementById(id));
    control.removeAttribute("aria-invalid");
    control.setAttribute("aria-describedby", hints?.join(" ") ?? "");
  }
}

/**
 * Shows each fault beside the field whose pointer comes closest to it.
 * @param {Element} form
 * @param {import("./api.js").Fault[]} faults
 * @returns {string[]} The messages that belong to no field.
 */
export function placeFaults(form, faults) {
  const owners = boxesOf(form).flatMap((box) => pointersOf(box).map((pointer) => ({ box, pointer })))
    .sort((one, other) => other.pointer.length - one.pointer.length);
  return [...new Set(faults.flatMap((fault) => {
    const owner = owners.find(({ pointer }) => `${fault.pointer}/`.startsWith(`${pointer}/`));
    const message = inPageWords(form, fault.detail);
    if (owner) showError(owner.box, message);
    return owner ? [] : [message];
  }))];
}

/**
 * The API names a request's fields, which a member knows by their labels.
 * @param {Element} form
 * @param {string} message
 */
export function inPageWords(form, message) {
  return message.replace(/ \('[\w.]+'\)/g, "").replace(/'([a-z][\w.]+)'/g, (quoted, name) => {
    const box = boxesOf(form).find((one) => pointersOf(one)[0]?.endsWith(`/${name.replaceAll(".", "/")}`));
    const label = box?.querySelector("label, legend")?.firstChild?.textContent;
    return label ? `“${label}”` : quoted;
  });
}
