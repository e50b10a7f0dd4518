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

/** @type {(key: string) => Record<string, string>} */
const keyHeader = (key) => ({ "X-Api-Key": encodeURI(key.trim()) });

/** @param {string} key Held in memory only, until the page is closed. */
export function useKey(key) {
  credentials = keyHeader(key);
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

/** @type {(request: Question<"RateComparisonRequest">) => Promise<Answer<"RateComparison">>} */
export const compareRates = (request) => call("v1/rate-comparisons", request);

/**
 * The file is sent as it is, so its numbers keep their digits. The key serves this one call.
 * @type {(program: string, request: File, key: string) => Promise<Answer<"AnnualReport">>}
 */
export const annualReport = (program, request, key) =>
  call(`v1/programs/${encodeURIComponent(program)}/annual-report`, request, key ? keyHeader(key) : credentials);

/**
 * Paths are relative, so that the page works under a proxy's prefix.
 * @template T
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<T>}
 */
async function call(path, body, headers = credentials) {
  let response, text;
  try {
    response = await fetch(path, !body ? { headers } : {
      method: "POST",
      headers: { ...headers, "Content-Type": "application/json" },
      body: body instanceof File ? body : JSON.stringify(body),
    });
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
  const detail = status === 413
    ? "That is more data than this service takes."
    : `The service answered ${status}. Try again later.`;
  return new Refusal(status, [{ pointer: "", detail }]);
}
