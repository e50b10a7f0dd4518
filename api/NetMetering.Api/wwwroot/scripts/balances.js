import { kwh, money, negated, sum, unsigned } from "./format.js";

/** @typedef {Partial<Answer<"CarriedBalances">>} Balances An account's state is one too. */

/**
 * Every balance that an account can have, by the name that a member knows it by. Each is a positive amount or zero.
 * @param {Balances} balances
 * @param {Answer<"ProgramInfo">} program
 * @returns {{ name: string, amount: Decimal, inKwh?: boolean, isOwed?: boolean }[]}
 */
export function listed(balances, program) {
  const { bankedKwh = "0", energyBalance = "0", accountCredit = "0" } = balances;
  const isCredit = energyBalance.startsWith("-");
  return [
    { name: "banked", amount: bankedKwh, inKwh: true },
    { name: "energy credit", amount: isCredit ? unsigned(energyBalance) : "0" },
    ...(program.credits ?? []).map(({ id, name }) => ({
      name, amount: sum((balances.credits ?? []).filter((row) => row.id === id).map((row) => row.amount)),
    })),
    { name: "account credit", amount: accountCredit },
    { name: "minimums paid ahead", amount: balances.heldTopUps ?? "0" },
    { name: "owed later", amount: isCredit ? "0" : energyBalance, isOwed: true },
    { name: "surcharges owed later", amount: sum((balances.deferredSurcharges ?? []).map((row) => row.amount)), isOwed: true },
  ];
}

/** @type {(balances: Balances, program: Answer<"ProgramInfo">) => string} */
export const carriedInWords = (balances, program) => listed(balances, program).filter(({ amount }) => Number(amount) !== 0)
  .map(({ name, amount, inKwh }) => `${inKwh ? kwh(amount) : money(amount)} ${name}`).join(", ");

/**
 * The dollars of all credits, less those owed.
 * @type {(balances: Balances, program: Answer<"ProgramInfo">) => Decimal}
 */
export const netCredit = (balances, program) =>
  sum(listed(balances, program).filter((one) => !one.inKwh).map(({ amount, isOwed }) => (isOwed ? negated(amount) : amount)));
