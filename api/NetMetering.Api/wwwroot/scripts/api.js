/** @typedef {{ pointer: string, detail: string }} Fault */

/** The service refused a request, or could not be reached. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Fault[]} faults
   */
  constructor(status, faults) {
    super(faults.map((fault) => fault.detail).join(" "));
    this.status = status;
    this.faults = faults;
  }
}

/** @type {Record<string, string>} */
let credentials = {};

/** @param {string} key Held in memory only, until the page is closed. */
export function useKey(key) {
  credentials = { "X-Api-Key": encodeURI(key.trim()) };
}

/** @returns {Promise<Answer<"ProgramList">>} */
export const listPrograms = () => call("v1/programs");

/** @returns {Promise<Answer<"TariffList">>} */
export const listTariffs = () => call("v1/tariffs");

/** @type {(id: string) => Promise<Answer<"Tariff">>} */
export const getTariff = (id) => call(`v1/tariffs/${encodeURIComponent(id)}`);

/** @type {(request: Question<"EligibilityRequest">) => Promise<Answer<"EligibilityAnswer">>} */
export const checkEligibility = (request) => call("v1/eligibility", request);

/** @type {(request: Question<"EstimateRequest">) => Promise<Answer<"Estimate">>} */
export const estimate = (request) => call("v1/estimates", request);

/**
 * Paths are relative, so that the page works under a proxy's prefix.
 * @template T
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<T>}
 */
async function call(path, body) {
  let response, text;
  try {
    response = await fetch(path, body
      ? { method: "POST", headers: { ...credentials, "Content-Type": "application/json" }, body: JSON.stringify(body) }
      : { headers: credentials });
    text = await response.text();
  } catch {
    throw unreachable();
  }
  if (!response.ok) throw refusalOf(response.status, text);

  // Numbers are quoted before they are parsed, so that each keeps the digits that the service wrote.
  return JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (token, digits) => (digits ? `"${digits}"` : token)));
}

/**
 * Sends a file, which fetch cannot do with progress. Readings have at most 15 digits, so they survive as plain numbers.
 * @template T
 * @param {string} path
 * @param {File} file
 * @param {(share: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<T>}
 */
export function upload(path, file, onProgress, signal) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", path);
    for (const [name, value] of Object.entries({ ...credentials, "Content-Type": "application/octet-stream" })) {
      request.setRequestHeader(name, value);
    }
    request.responseType = "json";
    request.upload.onprogress = (event) => onProgress(event.total ? event.loaded / event.total : 1);
    request.onload = () => request.status === 200 && request.response
      ? resolve(request.response)
      : reject(refusalOf(request.status, JSON.stringify(request.response)));
    request.onerror = request.onabort = () => reject(unreachable());
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}

/** @type {(error: unknown) => Fault[]} */
export const faultsOf = (error) => {
  if (error instanceof Refusal) return error.faults;
  console.error(error);
  return [{ pointer: "", detail: "The answer could not be shown. Try again in a moment." }];
};

const unreachable = () =>
  new Refusal(0, [{ pointer: "", detail: "The service could not be reached. Check your connection and try again." }]);

/**
 * @param {number} status
 * @param {string} text
 */
function refusalOf(status, text) {
  try {
    const faults = JSON.parse(text).errors;
    if (faults.length > 0) return new Refusal(status, faults);
  } catch {
    // A proxy answered, in its own words.
  }
  const detail = status === 413 ? "That is more data than this service takes." : `The service answered ${status}. Try again later.`;
  return new Refusal(status, [{ pointer: "", detail }]);
}
