import { h } from "../dom.js";
import { number } from "../format.js";

/** @type {Record<Schemas["ChannelFate"], string>} */
const FATES = {
  imports: "From the grid",
  exports: "To the grid",
  net: "Counted as net energy",
  demand: "Counted as demand",
  leftOut: "Left out",
};

/** @type {Partial<Record<Schemas["ReadingUnit"], string>>} */
const UNITS = { kwh: " kWh", kw: " kW at most" };

/**
 * Each channel of a meter file, with its total and what it was counted as, the counted ones first.
 * The list opens if energy was left out.
 * @param {Schemas["MeterChannel"][]} channels
 */
export function channelList(channels) {
  const leftOut = channels.filter((channel) => channel.fate === "leftOut");
  const counted = channels.filter((channel) => channel.fate !== "leftOut");
  const open = leftOut.some((channel) => channel.unit === "kwh" && Number(channel.total) !== 0);
  return h("details", { class: "channels", open },
    h("summary", {}, `Channels in this file: ${counted.length} counted, ${leftOut.length} left out`),
    h("ul", {}, [...counted, ...leftOut].map((channel) => h("li", {},
      h("strong", {}, `${FATES[channel.fate]}: ${number(channel.total)}${(channel.unit && UNITS[channel.unit]) ?? ""}`),
      h("span", { class: "hint" },
        `Channel ${channel.number}, ${channel.source} (${channel.description}). ${channel.explanation}`)))));
}
