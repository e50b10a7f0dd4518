import { fill, h } from "../dom.js";
import { choiceField, dateField, folded, numberField, row } from "../fields.js";
import { idInWords, negated, sum } from "../format.js";

/** @type {<T extends object>(values: T) => T | undefined} */
const ifAny = (values) => (Object.values(values).some((value) => value !== undefined) ? values : undefined);

/** What the last bill carried on. A program's own balances each get their fields. */
export function stateFields() {
  const credit = numberField({ label: "Account credit", unit: "$", pointers: "/state/accountCredit" });
  const balance = numberField({ label: "Energy balance", unit: "$", pointers: "/state/energyBalance" });
  const side = choiceField({ label: "That balance is" }, { credit: "My credit", owed: "Owed by me" });
  const imports = numberField({ label: "Taken", unit: "kWh", pointers: "/state/cycle/importKwh" });
  const exports = numberField({ label: "Sent", unit: "kWh", pointers: "/state/cycle/exportKwh" });
  const billed = numberField({ label: "Energy paid for", unit: "$", pointers: "/state/cycle/energyBilled" });
  const ownBox = h("div");
  let shape = "";
  /** @type {ReturnType<typeof ownFields> | undefined} */
  let own;

  return {
    box: folded("Carried from your last bill",
      h("p", { class: "hint" }, "Fill in what your last bill shows, and leave the rest empty."),
      ownBox, credit.box, row(balance, side),
      h("fieldset", {}, h("legend", {}, "Since your last true-up"), row(imports, exports), billed.box)),

    /**
     * What was typed is kept while the fields stay the same.
     * @param {Answer<"ProgramInfo">} program
     * @param {(string | undefined)[]} periods The rate's time-of-use periods.
     */
    use(program, periods) {
      const banks = program.banksByTimeOfUse ? periods : [undefined];
      const next = JSON.stringify(
        [banks, program.bankExpiresAfterMonths, program.credits, program.deferredSurcharges, program.holdsTopUps]);
      if (next === shape) return;
      [shape, own] = [next, ownFields(program, banks)];
      fill(ownBox, own.nodes);
    },

    /** @returns {Answer<"AccountState"> | undefined} */
    read() {
      const amount = balance.optional();
      return /** @type {Answer<"AccountState"> | undefined} */ (ifAny({
        ...own?.read(),
        accountCredit: credit.optional(),
        energyBalance: amount && side.read() === "credit" ? negated(amount) : amount,
        cycle: ifAny({ importKwh: imports.optional(), exportKwh: exports.optional(), energyBilled: billed.optional() }),
      }));
    },
  };
}

/**
 * An amount, with the day on which it was earned where it expires.
 * @param {import("../fields.js").Spec} spec
 * @param {boolean} expires
 */
function heldField(spec, expires) {
  const amount = numberField(spec);
  const earned = dateField({ label: "Earned on", name: `${spec.label}: earned on`, hint: "The last day of that bill." });
  return {
    node: expires ? row(amount, earned) : amount.box,
    read() {
      const value = amount.optional();
      return value === undefined ? [] : [{ amount: value, earnedOn: expires ? earned.required() : undefined }];
    },
  };
}

/**
 * @param {Answer<"ProgramInfo">} program
 * @param {(string | undefined)[]} bankNames
 */
function ownFields(program, bankNames) {
  const bankExpires = program.bankExpiresAfterMonths != null;
  const banks = bankNames.map((timeOfUse) => ({
    timeOfUse,
    ...heldField(
      { label: timeOfUse ? `Banked, ${timeOfUse}` : "Banked", unit: "kWh", pointers: "/state/bankedKwh /state/bankLots" },
      bankExpires),
  }));
  const credits = (program.credits ?? []).filter((one) => !one.lapsesWithBill).map(({ id, name, expiresAfterMonths }) =>
    ({ id, ...heldField({ label: name, unit: "$", pointers: "/state/credits" }, expiresAfterMonths != null) }));
  const deferred = (program.deferredSurcharges ?? []).map((component) => ({
    component,
    ...heldField({ label: `${idInWords(component)}, owed later`, unit: "$", pointers: "/state/deferredSurcharges" }, false),
  }));
  const topUps = numberField({ label: "Minimums paid ahead", unit: "$", pointers: "/state/heldTopUps" });
  topUps.box.hidden = !program.holdsTopUps;
  return {
    nodes: [[...banks, ...credits, ...deferred].map((one) => one.node), topUps.box],
    read() {
      const lots =
        banks.flatMap(({ timeOfUse, read }) => read().map(({ amount, earnedOn }) => ({ kwh: amount, timeOfUse, earnedOn })));
      return {
        bankedKwh: lots.length > 0 ? sum(lots.map((lot) => lot.kwh)) : undefined,
        bankLots: bankExpires || program.banksByTimeOfUse ? ifAny(lots) : undefined,
        credits: ifAny(credits.flatMap(({ id, read }) => read().map((held) => ({ id, ...held })))),
        deferredSurcharges: ifAny(deferred.flatMap(({ component, read }) => read().map(({ amount }) => ({ component, amount })))),
        heldTopUps: topUps.optional(),
      };
    },
  };
}
