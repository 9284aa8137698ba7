import type { Day, Goal, LonLat, Query, Zone } from "../../api/index.js";
import type { Question } from "../engine/planner.worker.js";

/** All that a person has entered. The route is derived from it, so links and undo need nothing else. */
export interface Request {
  /** Whether the points are a line to score as drawn, rather than stations to plan through. */
  drawn: boolean;
  points: LonLat[];
  /** Zones are open rings: the first corner is not repeated. */
  area: LonLat[] | null;
  avoid: LonLat[][];
  recommended: number;
  maxKm: number | null;
  headwayMin: number | null;
  day: Day;
  goal: Goal;
  loop: boolean;
  /** The length of the alternative picked on the chart. */
  pickedKm: number | null;
}

export const BLANK: Request = {
  drawn: false,
  points: [],
  area: null,
  avoid: [],
  recommended: 2,
  maxKm: null,
  headwayMin: null,
  day: "weekday",
  goal: "pf",
  loop: false,
  pickedKm: null,
};

export const DAYS: Day[] = ["weekday", "saturday", "sunday"];
export const GOALS: Goal[] = ["pf", "new_riders"];

/** Six decimals, as a link holds them, so that a link gives the same route. */
export function rounded([lon, lat]: LonLat): LonLat {
  return [Number(lon.toFixed(6)), Number(lat.toFixed(6))];
}

export function polygonOf(ring: LonLat[]): Extract<Zone, { type: "Polygon" }> {
  return { type: "Polygon", coordinates: [[...ring, ...ring.slice(0, 1)]] };
}

export function queryOf(request: Request): Query {
  return {
    area: request.area ? polygonOf(request.area) : undefined,
    avoid: request.avoid.map(polygonOf),
    must_visit: request.points,
    recommended: request.recommended,
    max_length_km: request.maxKm ?? undefined,
    headway_min: request.headwayMin ?? undefined,
    day: request.day,
    goal: request.goal,
    loop: request.loop,
  };
}

/** What to ask the planner; null until there is enough to ask about. */
export function questionOf(request: Request): Question | null {
  const { points, day } = request;
  if (!request.drawn) return points.length > 0 || request.area ? { query: queryOf(request) } : null;
  if (points.length < 2) return null;
  const coordinates = request.loop ? [...points, ...points.slice(0, 1)] : points;
  const properties = { day, headway_min: request.headwayMin ?? undefined };
  return { line: { type: "Feature", geometry: { type: "LineString", coordinates }, properties } };
}
