/** Who can fly a mission. The server refuses a fleet whose driver it lacks. */
export const FLEETS = ["simulated", "mavlink-sim", "vda5050-sim", "real", "mavlink", "vda5050"];

/**
 * Whether no real vehicle obeys. Only such a fleet takes a speed.
 * @param {string} fleet
 */
export const isSimulated = (fleet) => fleet === "simulated" || fleet.endsWith("-sim");
