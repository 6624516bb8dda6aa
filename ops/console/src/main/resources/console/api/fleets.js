/**
 * Whether no real vehicle obeys. Only such a fleet takes a speed.
 * @param {string} fleet
 */
export const isSimulated = (fleet) => fleet === "simulated" || fleet.endsWith("-sim");
