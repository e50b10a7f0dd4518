import { checkEligibility } from "../api.js";
import { inPageWords } from "../errors.js";
import { checkField, choiceField, dateField, folded, group, numberField, row } from "../fields.js";
import { makeView } from "../view.js";
import { connectAnswer } from "./connect-answer.js";

export function connectView() {
  const source = choiceField({ label: "Energy source", pointers: "/facility/generators/0/source" }, {
    solar: "Solar", wind: "Wind", hydro: "Water", geothermal: "Geothermal", fuelCell: "Fuel cell", biomass: "Biomass",
    landfillGas: "Landfill gas", digesterGas: "Digester gas", waste: "Waste", energyCrops: "Energy crops",
    other: "Something else",
  });
  const size = numberField({ label: "Size", unit: "kW", pointers: "/facility/generators/0/capacityKw", value: "7" });
  const renewable = checkField("It runs on renewable fuel", "/facility/generators/0/renewableFuel", true);
  const output = numberField({ label: "Yearly output", unit: "kWh", pointers: "/facility/expectedAnnualKwh", value: "10,500" });
  const load = numberField({
    label: "Your yearly use", unit: "kWh", pointers: "/annualLoadKwh", value: "11,100", hint: "Add up your last twelve bills.",
  });
  const owned = checkField("I will own and run it", "/facility/ownedByCustomer", true);
  const onPremises = checkField("It will stand on my property", "/facility/onPremises", true);
  const parallel = checkField("It will run connected to the grid", "/facility/operatesInParallel", true);
  const standards = checkField("It meets the safety standards", "/facility/meetsStandards", true);
  const qualifying = checkField("It is a qualifying facility under federal law (PURPA)", "/facility/qualifyingFacility", true);
  const aggregation = checkField("I want several meters billed together", "/aggregation", false);
  const voltage = choiceField({ label: "Service voltage", pointers: "/facility/serviceVoltage" }, {
    "120/240": "120/240 V, as in most homes", "120/208": "120/208 V", "277/480": "277/480 V", "240/480": "240/480 V",
    "": "I do not know",
  });
  const connectedOn =
    dateField({ label: "Connected on", pointers: "/interconnectedOn", hint: "Only if it is already connected." });
  const left = checkField("I have left this program before", "/leftProgram", false);
  renewable.box.hidden = true;

  return makeView({
    fields: [
      group("Your system", source.box, renewable.box, row(size, output), load.box),
      group("About it", owned.box, onPremises.box, parallel.box, standards.box),
      folded("More details", voltage.box, connectedOn.box, qualifying.box, aggregation.box, left.box),
    ],
    button: "Check my system",
    use() {},
    read({ program }, form) {
      renewable.box.hidden = source.read() !== "fuelCell";
      const capacityKw = size.required();

      /** @type {Question<"EligibilityRequest">} */
      const request = {
        program: program.id,
        facility: {
          generators: [{ source: source.read(), capacityKw, renewableFuel: renewable.box.hidden ? undefined : renewable.read() }],
          expectedAnnualKwh: output.optional(),
          ownedByCustomer: owned.read(),
          onPremises: onPremises.read(),
          operatesInParallel: parallel.read(),
          meetsStandards: standards.read(),
          qualifyingFacility: qualifying.read(),
          serviceVoltage: voltage.read() || undefined,
        },
        annualLoadKwh: load.optional(),
        aggregation: aggregation.read() || undefined,
        interconnectedOn: connectedOn.optional(),
        leftProgram: left.read() || undefined,
      };
      return async () => connectAnswer(await checkEligibility(request), capacityKw, (message) => inPageWords(form, message));
    },
  });
}
