// usage: node openapi-client.js URL. Calls the service through types that were generated from contracts/openapi.json.
import assert from "node:assert/strict";
import createClient from "openapi-fetch";

/** @type {import("openapi-fetch").Client<import("../artifacts/openapi.js").paths>} */
const client = createClient({ baseUrl: process.argv[2] });

/** @type {import("../artifacts/openapi.js").components["schemas"]["BillRequest"]} */
const june = {
  program: "highline",
  account: { customerClass: "residential", interconnectedOn: "2023-06-15" },
  tariff: { name: "Illustrative flat rate", energyCharges: [{ tiers: [{ rate: 0.125 }] }] },
  period: { firstDay: "2025-06-01", lastDay: "2025-06-30", usage: [{ importKwh: 420, exportKwh: 610 }] },
};
const first = await client.POST("/v1/bills", { body: june });
assert.equal(first.data?.state.bankedKwh, 190);

const july = { firstDay: "2025-07-01", lastDay: "2025-07-31", usage: [{ importKwh: 600, exportKwh: 10 }] };
const second = await client.POST("/v1/bills", { body: { ...june, state: first.data?.state, period: july } });
assert.equal(second.data?.amountDue, 50);

const refused = await client.POST("/v1/bills", { body: { ...june, state: first.data?.state } });
assert.equal(refused.error?.errors[0].code, "periodOverlap");

const capacity = await client.GET("/v1/programs/{id}/capacity", { params: { path: { id: "anza" }, query: { asOf: "2026-03-01" } } });
assert.equal(capacity.data?.asOf, "2026-03-01");
console.log("A client generated from the OpenAPI contract works.");
