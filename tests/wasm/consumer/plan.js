// A user of the npm package, for scripts/try-install.sh, which also checks it against the package's types.

import { init, Planner } from "biasspan";

/** @type {import("biasspan").Query} */
const query = {
  must_visit: [
    [-71.338, -29.955],
    [-71.25, -29.905],
  ],
  recommended: 2,
  max_length_km: 16,
};

/** @type {import("biasspan").Query} */
// @ts-expect-error The types must be real ones, which catch a misspelt key.
export const misspelt = { max_lenght_km: 16 };

/** @param {Uint8Array} pack */
export async function plannedLength(pack) {
  await init();
  return `${Planner.load(pack).plan(query).summary.length_km.toFixed(1)} km`;
}
