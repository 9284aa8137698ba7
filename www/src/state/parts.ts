// Picks parts out of a plan.

import type { Direction, LonLat, Plan, RunFeature, StationFeature } from "../../api/index.js";

export const DIRECTIONS: Direction[] = ["outbound", "inbound"];

export function runsOf(plan: Plan): RunFeature[] {
  return plan.features.filter((feature): feature is RunFeature => "calls" in feature.properties);
}

export function stationsOf(plan: Plan): StationFeature[] {
  return plan.features.filter((feature): feature is StationFeature => feature.properties.role === "station");
}

export function pointsOf(plan: Plan): LonLat[] {
  return runsOf(plan).flatMap((run) => run.geometry.coordinates);
}

/** The alternative nearest in length to the one picked; the plan itself if none was. */
export function picked(plan: Plan, km: number | null): Plan {
  if (km === null || !plan.alternatives?.length) return plan;
  const gap = (other: Plan) => Math.abs(other.summary.length_km - km);
  return plan.alternatives.reduce((nearest, other) => (gap(other) < gap(nearest) ? other : nearest));
}

/** The model counts who lives and works this near a route. */
export const WALK_M = 400;
