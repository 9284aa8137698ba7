import type { LonLat } from "./query.js";

/** Why something was refused. No code is ever renamed; later releases may add some. */
export type RefusalCode =
  | "not_initialised"
  | "too_large"
  | "not_a_pack"
  | "damaged_pack"
  | "pack_too_new"
  | "bad_query"
  | "unknown_key"
  | "empty_area"
  | "station_outside_area"
  | "station_off_road"
  | "unreachable"
  | "limit_too_short"
  | "too_many_stations"
  | "too_few_stations"
  | "out_of_budget";

/** What the planner throws. Its message names the cause and the remedy, in English. */
export interface Refusal extends Error {
  code: RefusalCode;
  /** The index in `must_visit` of the station at fault. */
  station?: number;
  /** The nearest position that would work for that station. */
  suggestion?: LonLat;
  /** A length limit that would be enough. */
  needed_km?: number;
}

export function refusal(code: RefusalCode, message: string): Refusal {
  return Object.assign(new Error(message), { code });
}
