import { h } from "../dom.js";
import { fileField } from "../file-field.js";
import { dates, kwh, whole } from "../format.js";
import { channelList } from "./channels.js";
import { meterQuestions, withoutOptions } from "./questions.js";

/**
 * A utility's meter file, read in the program's time zone and in the rate's time-of-use periods.
 * @param {string} pointers
 * @param {boolean} fillGaps
 * @param {(answer: Schemas["MeterDataImport"] | undefined) => void} onChange
 */
export function meterFileField(pointers, fillGaps, onChange) {
  let timeZone = "";
  /** @type {string[]} */
  let ratePeriods = [];
  const questions = meterQuestions(() => void file.resend());
  const file = fileField({
    label: "Drop a meter file, or choose one",
    hint: "Green Button XML, CSV or Excel from your utility",
    pointers,
    path() {
      const options = { timeZone, fillGaps: `${fillGaps}`, sumTimeOfUse: `${ratePeriods.length === 0}`, ...questions.answers() };
      return `v1/imports/meter-data?${new URLSearchParams(options)}`;
    },
    describe: (/** @type {Schemas["MeterDataImport"]} */ { summary, periods }) =>
      `${whole(summary.readings)} ${summary.readings === 1 ? "reading" : "readings"}, `
      + `${dates(periods[0]?.firstDay ?? summary.start, periods.at(-1)?.lastDay ?? summary.end)}: `
      + `${kwh(summary.importKwh)} from the grid, ${kwh(summary.exportKwh)} to it.`,
    details: ({ summary }) => channelList(summary.channels ?? []),
    reword: withoutOptions,
    onNewFile: questions.clear,
    onChange(answer) {
      if (answer) questions.askAboutAnswer(answer, ratePeriods);
      onChange(answer);
    },
    onFaults: questions.askAboutFaults,
  });
  return {
    box: h("div", {}, file.box, questions.box),
    read: file.read,

    /**
     * Reads the file again if the zone or the rate changes what it gives.
     * @param {string} zone
     * @param {Answer<"Tariff"> | undefined} rate
     */
    async use(zone, rate) {
      const periods = [...new Set([...rate?.timeOfUse ?? [], ...rate?.demandWindows ?? []].map((window) => window.name))];
      const [isNewZone, areNewPeriods] = [zone !== timeZone, `${periods}` !== `${ratePeriods}`];
      [timeZone, ratePeriods] = [zone, periods];
      if (areNewPeriods) questions.forgetPeriods();

      // Intervals have no periods of their own.
      if (isNewZone || (areNewPeriods && !file.read()?.intervals)) await file.resend();
    },
  };
}
