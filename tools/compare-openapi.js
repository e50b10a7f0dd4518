// usage: node compare-openapi.js RELEASED CURRENT. Fails on a change that would break a caller of the released contract.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** @type {typeof import("api-smart-diff")} */
const { apiCompare } = createRequire(import.meta.url)("api-smart-diff");

/**
 * @typedef {{ type?: string, enum?: string[], required?: string[], maxItems?: number, properties: Record<string, Schema> }} Schema
 * @typedef {{ paths: Record<string, unknown>, components: { schemas: Record<string, Schema> } }} Contract
 */

/** Without its wording, and with a lone allOf as the reference that it wraps, which the library would see as a change.
 * @param {string} path @returns {Contract} */
const read = (path) => JSON.parse(readFileSync(path, "utf8"), (name, value) => {
  const wording = name === "examples" || (["description", "summary"].includes(name) && typeof value === "string");
  return wording ? undefined : value?.allOf?.[0] ?? value;
});

/** @param {Contract} before @param {Contract} after @returns {string[]} */
function breaks(before, after) {
  // The library lets an optional field or an answer's enum value go, and a caller may depend on either.
  const removals = Object.entries(before.components.schemas).flatMap(([name, was]) => {
    const now = after.components.schemas[name];
    return [
      ...Object.keys(was.properties ?? {}).filter((field) => !now?.properties?.[field]),
      ...(was.enum ?? []).filter((value) => !now?.enum?.includes(value)),
    ].map((gone) => `remove ${name}.${gone}`);
  });
  // It also counts a new enum value in an answer as a break, which docs/compatibility.md allows.
  const others = apiCompare(structuredClone(before), structuredClone(after)).diffs
    .filter((diff) => diff.type === "breaking" && !(diff.action === "add" && diff.path.at(-2) === "enum"));
  return [...removals, ...others.map((diff) => `${diff.action} ${diff.path.join(" ")}`)];
}

const [released, current] = process.argv.slice(2).map(read);

/** Each of these must be caught, or the comparison proves nothing. @type {((contract: Contract) => unknown)[]} */
const knownBreaks = [
  ({ paths }) => delete paths["/v1/bills"],
  ({ components: { schemas } }) => delete schemas.Account.properties.horsepower,
  ({ components: { schemas } }) => delete schemas.Bill.properties.settlement,
  ({ components: { schemas } }) => schemas.Account.required?.push("horsepower"),
  ({ components: { schemas } }) => schemas.Bill.required?.pop(),
  ({ components: { schemas } }) => schemas.CustomerClass.enum?.pop(),
  ({ components: { schemas } }) => (schemas.UsageRow.properties.importKwh.type = "integer"),
  ({ components: { schemas } }) => (schemas.Intervals.properties.importKwh.maxItems = 10),
];
assert.deepEqual(breaks(current, structuredClone(current)), [], "The comparison finds a break where nothing changed.");
for (const change of knownBreaks) {
  const changed = structuredClone(current);
  change(changed);
  assert.notDeepEqual(breaks(current, changed), [], `The comparison missed ${change}`);
}

assert.deepEqual(breaks(released, current), [], "These changes break callers of the released contract.");
console.log("The OpenAPI contract breaks no caller of the released one.");
