import { faultsOf } from "./api.js";
import { fill, h } from "./dom.js";
import { clearErrors, placeFaults } from "./errors.js";

/**
 * @typedef {{ program: Answer<"ProgramInfo">, tariffs: Answer<"TariffInfo">[] }} Utility
 * @typedef {{ headline: string, content: Child }} Shown
 *
 * @typedef {object} ViewSpec
 * @property {Child} fields
 * @property {string} button
 * @property {boolean} [hasExample] False for a view that opens empty.
 * @property {(utility: Utility) => void} use Fits the fields to a utility.
 * @property {(utility: Utility) => Promise<unknown>} [prepare] Fetches what the fields need before they are read.
 * @property {(utility: Utility, form: HTMLFormElement) => () => Promise<Shown>} read Reads the fields, and gives the call to
 *   make.
 */

/**
 * A form beside its answer. The answer follows every change, and never stays up beside figures that it is not for.
 * @param {ViewSpec} spec
 */
export function makeView({ fields, button, hasExample = true, use, prepare, read }) {
  const form = h("form", { class: "card", novalidate: true },
    fields, h("button", { type: "submit", class: "primary" }, button));
  const example = h("p", { class: "example", hidden: !hasExample }, "These figures are an example. Enter your own.");
  const content = h("div", { class: "stack" });
  const answer = h("section", { class: "answer", tabindex: "-1", "aria-label": "Answer" }, content);
  const announcement = h("p", { class: "unseen", role: "status" });
  const jump = h("button", { type: "button", class: "link jump" }, "Skip to the answer");
  const node = h("div", { class: "view" }, h("div", { class: "lede" }, example, jump), form, answer, announcement);

  /** @type {Utility | undefined} */
  let utility;
  let latest = 0;

  /** @param {string[]} messages Those that belong to no field. */
  function refuse(messages) {
    const lines = form.querySelector(".error") ? ["Check the marked fields.", ...messages] : messages;
    fill(content, h("div", { class: "card refusal" }, h("h2", {}, "No answer yet"), lines.map((line) => h("p", {}, line))));
    fill(announcement, lines.join(" "));
  }

  /** @returns {Promise<boolean>} False when a later question has taken over. */
  async function ask() {
    if (!utility) return false;
    const turn = ++latest;
    answer.setAttribute("aria-busy", "true");
    clearErrors(form);
    try {
      await prepare?.(utility);
      if (turn !== latest) return false;

      // A file that was refused has its error, and the typed figures still stand.
      const errorsBefore = form.querySelectorAll(".error").length;
      const call = read(utility, form);
      const shown = form.querySelectorAll(".error").length > errorsBefore ? undefined : await call();
      if (turn !== latest) return false;
      if (shown) {
        fill(content, shown.content);
        fill(announcement, shown.headline);
      } else {
        refuse([]);
      }
    } catch (error) {
      if (turn !== latest) return false;
      refuse(placeFaults(form, faultsOf(error)));
    }
    answer.setAttribute("aria-busy", "false");
    return true;
  }

  jump.onclick = () => answer.focus();
  form.onchange = () => {
    example.classList.remove("example");
    fill(example, "The answer follows your figures as you change them.");
    void ask();
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (await ask()) /** @type {HTMLElement} */ (form.querySelector("[aria-invalid]") ?? answer).focus();
  };

  return {
    node,

    /** @param {Utility} next */
    show(next) {
      if (next === utility) return;
      use((utility = next));
      void ask();
    },
  };
}
