import { faultsOf, upload } from "./api.js";
import { fill, h, newId } from "./dom.js";
import { clearErrors, showError } from "./errors.js";

/**
 * A file that is dropped or chosen, sent to an import route, and held as that route's answer.
 * @template {{ warnings: Schemas["Warning"][] }} T
 * @param {object} spec
 * @param {string} spec.label
 * @param {string} spec.hint
 * @param {string} spec.pointers
 * @param {() => string} spec.path
 * @param {(answer: T) => string} spec.describe
 * @param {(answer: T) => Child} [spec.details] Shown under the description.
 * @param {(message: string) => string} [spec.reword] Puts the service's warnings and faults in the page's words.
 * @param {() => void} [spec.onNewFile] The file was replaced or removed.
 * @param {(answer: T | undefined) => void} spec.onChange
 * @param {(faults: import("./api.js").Fault[]) => void} [spec.onFaults]
 */
export function fileField({ label, hint, pointers, path, describe, details, reword = String, onNewFile, onChange, onFaults }) {
  const note = h("span", { class: "hint", id: newId() }, hint);
  const caption = h("strong", { id: newId() }, label);
  const control = h("input", { type: "file", class: "unseen", "aria-labelledby": caption.id, "aria-describedby": note.id });
  const zone = h("label", { class: "drop" }, caption, note, control);
  const status = h("div", { class: "file", role: "status" });
  const box = h("div", { class: "field", "data-pointers": pointers }, zone, status);

  /** @type {T | undefined} */
  let answer;
  /** @type {File | undefined} */
  let chosen;
  let sending = new AbortController();

  /** @param {T | undefined} next */
  function hold(next) {
    const isNew = answer !== next;
    answer = next;
    if (!isNew) return;
    onChange(next);
    box.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** @param {string} words */
  function removeButton(words) {
    const button = h("button", { type: "button", class: "link" }, words);
    button.onclick = () => {
      sending.abort();
      chosen = undefined;
      onNewFile?.();
      fill(status);
      hold(undefined);
      control.focus();
    };
    return button;
  }

  /** @param {File | undefined} file */
  async function send(file) {
    if (!file) return;
    if (file !== chosen) onNewFile?.();
    chosen = file;
    sending.abort();
    const { signal } = (sending = new AbortController());
    const name = h("strong", {}, file.name);
    const bar = h("progress", { max: "1", value: "0", "aria-label": "Upload" });
    const stage = h("span", {}, "Sending…");
    clearErrors(box);
    fill(status, name, bar, stage, removeButton("Cancel"));
    try {
      /** @type {T} */
      const read = await upload(path(), file, (share) => {
        bar.value = share;
        if (share === 1) fill(stage, "Reading…");
      }, signal);
      fill(status, name, h("span", {}, describe(read)), details?.(read),
        read.warnings.map((warning) => h("span", { class: "hint" }, reword(warning.message))), removeButton("Remove this file"));
      hold(read);
    } catch (error) {
      if (signal.aborted) return;
      const faults = faultsOf(error);
      fill(status);
      hold(undefined);
      faults.forEach((fault) => showError(box, `${file.name}: ${reword(fault.detail)}`));
      onFaults?.(faults);
    }
  }

  control.onchange = (event) => {
    // The form asks again once the file has been read, not before.
    event.stopPropagation();
    void send(control.files?.[0]);
    control.value = "";
  };
  zone.ondragover = (event) => {
    event.preventDefault();
    zone.classList.add("over");
  };
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    void send(event.dataTransfer?.files[0]);
  };
  return { box, read: () => answer, resend: () => send(chosen) };
}
