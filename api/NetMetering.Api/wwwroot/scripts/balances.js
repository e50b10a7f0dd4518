import { kwh, money, unsigned } from "./format.js";

/**
 * What a bill carries to the next, each balance with its name.
 * @param {Partial<Answer<"CarriedBalances">>} balances
 * @returns {[string, string][]}
 */
export function carried({ bankedKwh = "0", energyBalance = "0", accountCredit = "0" }) {
  /** @type {[boolean, string, string][]} */
  const all = [
    [Number(bankedKwh) > 0, "banked", kwh(bankedKwh)],
    [Number(energyBalance) < 0, "energy credit", money(unsigned(energyBalance))],
    [Number(energyBalance) > 0, "owed later", money(energyBalance)],
    [Number(accountCredit) > 0, "account credit", money(accountCredit)],
  ];
  return all.filter(([isHeld]) => isHeld).map(([, name, amount]) => [name, amount]);
}

/** @param {Partial<Answer<"CarriedBalances">>} balances */
export const carriedInWords = (balances) => carried(balances).map(([name, amount]) => `${amount} ${name}`).join(", ");
