import { Refusal, faultsOf, listPrograms, listTariffs, useKey } from "./api.js";
import { fill, h } from "./dom.js";
import { offer } from "./fields.js";
import { billView } from "./views/bill-form.js";
import { connectView } from "./views/connect-form.js";
import { ratesView } from "./views/rates-form.js";
import { reportView } from "./views/report.js";
import { saveView } from "./views/save-form.js";

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const chooser = /** @type {HTMLSelectElement} */ (byId("program"));
const links = [...document.querySelectorAll("nav a")];
const views = new Map([
  ["#connect", connectView()], ["#save", saveView()], ["#bill", billView()], ["#rates", ratesView()], ["#report", reportView()],
]);

/** @param {import("./view.js").Utility[]} utilities */
function showView(utilities) {
  const hash = views.has(location.hash) ? location.hash : "#connect";
  const utility = utilities[chooser.selectedIndex];
  const view = views.get(hash);
  if (!utility || !view) return;
  for (const link of links) {
    link.ariaCurrent = link.getAttribute("href") === hash ? "page" : null;
    if (link.ariaCurrent) fill(byId("question"), link.textContent);
  }
  document.title = `${byId("question").textContent} · ${byId("name").textContent}`;
  fill(byId("summary"), utility.program.summary);
  fill(byId("views"), view.node);
  view.show(utility);
}

async function start() {
  try {
    const [catalog, { tariffs }] = await Promise.all([listPrograms(), listTariffs()]);
    const programs = chooser.dataset.programs
      ? chooser.dataset.programs.split(",").flatMap((id) => catalog.programs.filter((program) => program.id === id))
      : catalog.programs;
    if (programs.length === 0) throw new Refusal(0, [{ pointer: "", detail: "None of this page's programs is in the catalog." }]);
    const utilities =
      programs.map((program) => ({ program, tariffs: tariffs.filter((one) => program.tariffIds.includes(one.id)) }));
    offer(chooser, programs.map((program) => [program.id, program.name]), new URLSearchParams(location.search).get("program"));
    chooser.disabled = false;
    chooser.parentElement?.toggleAttribute("hidden", programs.length === 1);
    chooser.onchange = () => {
      history.replaceState(null, "", `?${new URLSearchParams({ program: chooser.value })}${location.hash}`);
      showView(utilities);
    };
    window.onhashchange = () => showView(utilities);
    showView(utilities);
  } catch (error) {
    showObstacle(error);
  }
}

/** @param {unknown} error */
function showObstacle(error) {
  const needsKey = error instanceof Refusal && [401, 403].includes(error.status);
  const key = h("input", { type: "password", id: "key", autocomplete: "off" });
  const form = h("form", { class: "card obstacle" },
    h("h2", {}, needsKey ? "This service is not open to the public" : "The page could not start"),
    faultsOf(error).map((fault) => h("p", { role: "alert" }, fault.detail)),
    needsKey && h("div", { class: "field" }, h("label", { for: "key" }, "API key"), key),
    h("button", { class: "primary" }, needsKey ? "Continue" : "Try again"));
  form.onsubmit = (event) => {
    event.preventDefault();
    if (needsKey) useKey(key.value);
    void start();
  };
  fill(byId("views"), form);
  key.focus();
}

// A file dropped beside its zone would otherwise replace the page, and all that was typed.
window.ondragover = window.ondrop = (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
};
void start();
