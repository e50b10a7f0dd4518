// usage: node grpc-client.js URL. Calls the service with @grpc/grpc-js, from the proto files alone.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

/**
 * @typedef {{ amountDue: string, state: { bankedKwh: string } }} Bill
 * @typedef {{ line: number, bill?: Bill, error?: { errors: { code: string }[] } }} Result
 */

const protos = loadSync("netmetering/v1/billing.proto", { includeDirs: [fileURLToPath(new URL("../proto", import.meta.url))] });
const service = /** @type {grpc.ServiceDefinition} */ (protos["netmetering.v1.BillingService"]);
const client = new (grpc.makeGenericClientConstructor(service, "BillingService"))(
  new URL(process.argv[2]).host, grpc.credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });

/** @param {object} request @returns {Promise<Bill>} */
const computeBill = (request) => new Promise((resolve, reject) =>
  client.ComputeBill(request, (/** @type {Error | null} */ error, /** @type {{ bill: Bill }} */ response) =>
    error ? reject(error) : resolve(response.bill)));

const june = {
  program: "highline",
  account: { customerClass: "CUSTOMER_CLASS_RESIDENTIAL", interconnectedOn: "2023-06-15" },
  tariff: { name: "Illustrative flat rate", energyCharges: [{ tiers: [{ rate: "0.125" }] }] },
  period: { firstDay: "2025-06-01", lastDay: "2025-06-30", usage: [{ importKwh: "420", exportKwh: "610" }] },
};
const { state } = await computeBill(june);
assert.equal(state.bankedKwh, "190");

/** @param {number} microKwh */
const everyDay = (microKwh) => ({ microKwh: Array(31).fill(microKwh) });
const intervals = { start: "2025-07-01T00:00:00-06:00", minutes: 1440, importKwh: everyDay(20_500_000), exportKwh: everyDay(500_000) };
const july = { ...june, state, intervals, period: { firstDay: "2025-07-01", lastDay: "2025-07-31" } };
assert.equal((await computeBill(july)).amountDue, "53.75");

await assert.rejects(computeBill({ ...june, state }), (/** @type {grpc.ServiceError} */ error) =>
  error.code === grpc.status.INVALID_ARGUMENT && error.metadata.get("grpc-status-details-bin")[0].includes("periodOverlap"));

/** @type {grpc.ClientDuplexStream<object, { results: Result[] }>} */
const batch = client.ComputeBillBatch();
batch.write({ items: [june, { ...june, state }] });
batch.end({ items: [july] });
/** @type {Result[]} */
const results = (await batch.toArray()).flatMap((response) => response.results);
assert.deepEqual(
  results.map((result) => [result.line, result.bill?.amountDue ?? result.error?.errors[0].code]),
  [[1, "0.00"], [2, "periodOverlap"], [3, "53.75"]]);
client.close();
console.log("@grpc/grpc-js works from the proto files.");
