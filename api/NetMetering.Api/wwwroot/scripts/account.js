import { getTariff } from "./api.js";
import { h } from "./dom.js";
import { checkField, choiceField, numberField, offer } from "./fields.js";

/**
 * The fields that say how an account is priced. Each shows only where the program or the tariff needs it.
 * @param {object} view
 * @param {boolean} view.asksSize False where the view has a field of its own for the system's size.
 * @param {boolean} view.comparesRates Whether the needs of the other rates count too.
 */
export function accountFields({ asksSize, comparesRates }) {
  const rate = choiceField({ label: "Rate", pointers: "/tariffId /tariff" }, /** @type {Record<string, string>} */ ({}));
  const customerClass = choiceField({ label: "Kind of service", pointers: "/account/customerClass" }, {
    residential: "Home", smallCommercial: "Small business", commercial: "Business", industrial: "Industry", agricultural: "Farm",
  });
  const transformer = numberField({ label: "Transformer size", unit: "kVA", pointers: "/account/transformerKva", value: "15" });
  const horsepower = numberField({ label: "Connected load", unit: "hp", pointers: "/account/horsepower", value: "10" });
  const size = numberField({ label: "System size", unit: "kW", pointers: "/account/systemKw" });
  size.box.hidden = !asksSize;
  const aggregated = checkField("My meters are billed together", "/account/aggregated", false);
  transformer.box.hidden = horsepower.box.hidden = aggregated.box.hidden = true;

  /** @type {Answer<"TariffInfo">[]} */
  let offered = [];
  /** @type {Map<string, Answer<"Tariff">>} */
  const known = new Map();

  return {
    box: h("div", {}, rate.box, customerClass.box, transformer.box, horsepower.box, size.box, aggregated.box),

    /** @param {import("./view.js").Utility} utility */
    use({ program, tariffs }) {
      offered = tariffs;
      offer(rate.control, tariffs.map((tariff) => [tariff.id, tariff.name]), program.defaultTariffId);
      transformer.box.hidden = !program.needsTransformerKva;
      aggregated.box.hidden = !program.allowsAggregation;
      if (program.needsSystemKw || tariffs.some((one) => one.needsSystemKw)) size.control.value ||= "7";
    },

    /** Fetches the chosen tariff. Undefined when the program has none, which the service then explains. */
    async tariff() {
      const info = offered.find((one) => one.id === rate.read());
      if (!info) return undefined;
      const details = known.get(info.id) ?? await getTariff(info.id);
      known.set(info.id, details);
      return { ...info, details };
    },

    rateName: () => offered.find((one) => one.id === rate.read())?.name ?? "",

    /** @param {string} interconnectedOn */
    read(interconnectedOn) {
      horsepower.box.hidden = !offered.some((one) =>
        one.needsHorsepower && (one.id === rate.read() || (comparesRates && customerClass.read() !== "residential")));
      return {
        tariffId: rate.read() || undefined,
        account: {
          customerClass: customerClass.read(),
          interconnectedOn,
          transformerKva: transformer.optional(),
          horsepower: horsepower.optional(),
          systemKw: size.optional(),
          aggregated: (!aggregated.box.hidden && aggregated.read()) || undefined,
        },
      };
    },
  };
}
