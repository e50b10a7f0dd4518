import { fill, h } from "../dom.js";
import { choiceField } from "../fields.js";

/**
 * Something that the member must say about a file, and the options of the import route that the reply gives.
 * @typedef {{ node: Child, options: () => Record<string, string> }} MeterQuestion
 */

const UNANSWERED = { "": "Choose…" };
const ROLES = { "": "Leave out", importChannels: "From the grid", exportChannels: "To the grid", netChannels: "Net energy" };

// docs/imports.md fixes the form in which a refusal lists channels and meters.
const LISTED_CHANNEL = /\[(\d+)\] ([^;]+?: [-\d.,]+ kW(?:h| at most))/g;
const LISTED_METER = /meter (\d+) has ([^;]+?) from /g;

// A warning names the options that would read the file the other way.
const ADVISED_OPTIONS = /([Gg])ive (\w+=[\w,]*\w(?: and \w+=[\w,]*\w)*)/;

/**
 * The question that each option of the route becomes, by the pointer of the fault that asks for it.
 * @type {Record<string, ((detail: string, reread: () => void) => MeterQuestion | undefined) | undefined>}
 */
const BY_POINTER = {
  "/values": (_, reread) => oneOf("What are the file's numbers?", {
    "values=usage": "The energy used in each period", "values=dials": "The meter's running total",
  }, reread),
  "/unit": (_, reread) => oneOf("What is the file's unit?", { "unit=kwh": "kWh", "unit=wh": "Wh" }, reread),
  "/minutes": (_, reread) => oneOf("How long is each reading?", {
    "minutes=5": "5 minutes", "minutes=15": "15 minutes", "minutes=30": "30 minutes",
    "minutes=60": "An hour", "minutes=1440": "A day",
  }, reread),
  "/meter": (detail, reread) => oneOf("Which meter?", {
    ...Object.fromEntries([...detail.matchAll(LISTED_METER)]
      .map(([, meter, holds]) => [`meter=${meter}`, `Meter ${meter}: ${holds}`])),
    "sumMeters=true": "All of them, added up",
  }, reread),
  "/exportColumn": (detail, reread) => {
    const [counted, leftOut] = detail.match(/(ex|im)portColumn=\d+/g) ?? [];
    return counted && leftOut ? oneOf("What are those numbers?", {
      [counted]: "Energy sent to the grid", [leftOut]: "Something else: leave them out",
    }, reread) : undefined;
  },
  "/importChannels": (detail, reread) =>
    channelRoles([...detail.matchAll(LISTED_CHANNEL)].map(([, number, words]) => ({ number, words, role: "" })), reread),
};

/**
 * Takes the advice about options out of a message, where the page asks or acts in its place.
 * @param {string} message
 */
export const withoutOptions = (message) => message
  .replace(/ The (largest )?channels are \[.*/, " Say below what each channel is.")
  .replace(/(Choose one with meter=|Give (values=|exportColumn=|unit=wh|minutes\.)).*/, "Choose below.")
  .replace(/ (If the tariff has other names|If they are those flows already|To (read it in|net it against|turn it round)).*/, "")
  .replace(ADVISED_OPTIONS, (_, initial) => (initial === "G" ? "Say so below" : "say so below"));

/**
 * The questions about one file. Replies add up, since settling one refusal can lead to the next.
 * @param {() => void} reread Sends the file again.
 */
export function meterQuestions(reread) {
  const box = h("div", { class: "questions" });
  /** @type {Map<string, { question: MeterQuestion, node: HTMLElement }>} */
  const asked = new Map();

  // The form asks again once the file has been read, not before.
  box.onchange = (event) => event.stopPropagation();

  /** @type {(key: string, question: MeterQuestion) => void} */
  function ask(key, question) {
    if (asked.has(key)) return;
    const node = h("div", {}, question.node);
    asked.set(key, { question, node });
    box.append(node);
  }

  return {
    box,

    answers() {
      /** @type {Record<string, string>} */
      const options = Object.assign({}, ...[...asked.values()].map(({ question }) => question.options()));

      // Channels are numbered across all meters, so naming them replaces the choice of a meter.
      if (Object.keys(options).some((option) => option in ROLES)) delete options.meter;
      return options;
    },

    clear() {
      asked.clear();
      fill(box);
    },

    forgetPeriods() {
      asked.get("/timeOfUseNames")?.node.remove();
      asked.delete("/timeOfUseNames");
    },

    /** @param {import("../api.js").Fault[]} faults */
    askAboutFaults(faults) {
      for (const { pointer, detail } of faults) {
        const question = BY_POINTER[pointer]?.(detail, reread);
        if (question) ask(pointer, question);
      }
    },

    /**
     * @param {Schemas["MeterDataImport"]} answer
     * @param {string[]} ratePeriods The names of the rate's time-of-use periods.
     */
    askAboutAnswer({ periods, summary, warnings }, ratePeriods) {
      const names = new Set(periods.flatMap((period) => period.usage ?? []).flatMap((row) => row.timeOfUse ?? []));
      const unknown = [...names].filter((name) => !ratePeriods.includes(name));
      if (unknown.length > 0) ask("/timeOfUseNames", periodNames(unknown, ratePeriods, reread));

      for (const { code, message } of warnings.filter((warning) => warning.code !== "channelsInferred")) {
        const options = message.match(ADVISED_OPTIONS)?.[2]?.replaceAll(" and ", "&");
        const question = `${message.replace(/[.;:] .*/, "")}. Is that right?`;
        if (options) ask(code, oneOf(question, { [options]: "No, read the file the other way" }, reread));
      }

      // The member may know better than a direction that was worked out.
      if (warnings.some((warning) => warning.code === "channelsInferred")) {
        const energy = (summary.channels ?? []).filter((one) => one.unit === "kwh" && one.meter);
        const { node, options } = channelRoles(energy.map((one) => ({
          number: `${one.number}`,
          words: `${one.source} (${one.description})`,
          role: { imports: "importChannels", exports: "exportChannels", net: "netChannels", demand: "", leftOut: "" }[one.fate],
        })), reread);
        const folded = h("details", { class: "channels" }, h("summary", {}, "Change what is counted"), node);
        ask("/importChannels", { node: folded, options });
      }
    },
  };
}

/**
 * @param {string} label
 * @param {Record<string, string>} choices Each as its part of a query, with its words.
 * @param {() => void} reread
 * @returns {MeterQuestion}
 */
function oneOf(label, choices, reread) {
  const field = choiceField({ label }, { ...UNANSWERED, ...choices });
  field.control.onchange = reread;
  return { node: field.box, options: () => Object.fromEntries(new URLSearchParams(field.read())) };
}

/**
 * The roles count only once the button is pressed, so that half a reply is never billed.
 * @param {{ number: string, words: string, role: string }[]} channels
 * @param {() => void} reread
 * @returns {MeterQuestion}
 */
function channelRoles(channels, reread) {
  /** @type {Record<string, string>} */
  let options = {};
  const fields = channels.map(({ number, words, role }) => {
    const field = choiceField({ label: `Channel ${number}`, hint: words }, ROLES);
    field.control.value = role;
    return { number, ...field };
  });
  const button = h("button", { type: "button", class: "secondary" }, "Count these channels");
  button.onclick = () => {
    options = {};
    for (const field of fields.filter((one) => one.read())) {
      options[field.read()] = [options[field.read()] ?? [], field.number].flat().join();
    }
    reread();
  };
  return { node: [fields.map((field) => field.box), button], options: () => options };
}

/**
 * @param {string[]} filePeriods
 * @param {string[]} ratePeriods
 * @param {() => void} reread
 * @returns {MeterQuestion}
 */
function periodNames(filePeriods, ratePeriods, reread) {
  const choices = { ...UNANSWERED, ...Object.fromEntries(ratePeriods.map((name) => [name, name])) };
  const fields = filePeriods.map((name) =>
    ({ name, ...choiceField({ label: `Which period of your rate is “${name}”?` }, choices) }));
  fields.forEach((field) => (field.control.onchange = reread));
  return {
    node: fields.map((field) => field.box),

    /** @returns {Record<string, string>} */
    options() {
      const pairs = fields.filter((field) => field.read()).map((field) => `${field.name}:${field.read()}`);
      return pairs.length > 0 ? { timeOfUseNames: pairs.join() } : {};
    },
  };
}
