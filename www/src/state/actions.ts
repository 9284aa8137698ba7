// What a person can do to the request.

import { batch } from "@preact/signals";
import type { LonLat, Zone } from "../../api/index.js";
import { faultOf } from "../engine/fault.js";
import { MOST_POINTS } from "../link/link.js";
import { BLANK, rounded, type Request } from "../link/request.js";
import { engine } from "./city.js";
import { edit, request } from "./history.js";
import { keep } from "./kept.js";
import { runsOf } from "./parts.js";
import { focusOnAnswer, plan, refusal } from "./planning.js";
import { until } from "./until.js";
import { aside, draft, notify, tab } from "./view.js";

/** `points` with one more at `index`, unless a link could not hold it. */
export function withPoint(points: LonLat[], point: LonLat, index = points.length): LonLat[] {
  if (points.length < MOST_POINTS) return points.toSpliced(index, 0, rounded(point));
  notify("too_many_points");
  return points;
}

/** A tap on the map, or a place picked in the search. */
export function addPoint(point: LonLat): void {
  aside.value = null;
  if (draft.value) draft.value = { ...draft.value, corners: withPoint(draft.value.corners, point) };
  else edit({ points: withPoint(request.value.points, point) });
}

export function removePoint(index: number): void {
  edit({ points: request.value.points.toSpliced(index, 1) });
}

export function movedPoint(index: number, to: LonLat): Partial<Request> {
  return { points: request.value.points.with(index, rounded(to)) };
}

/** A recommended station becomes one that the route must serve. */
export function pinned(from: Request, point: LonLat): Partial<Request> {
  return { points: withPoint(from.points, point), recommended: Math.max(0, from.recommended - 1) };
}

export function finishZone(): void {
  const zone = draft.value;
  if (!zone || zone.corners.length < 3) return;
  batch(() => {
    draft.value = null;
    edit(zone.kind === "area" ? { area: zone.corners } : { avoid: [...request.value.avoid, zone.corners] });
  });
}

export function open(next: Request): void {
  edit(next);
  focusOnAnswer();
}

export function startOver(drawn = false): void {
  batch(() => {
    draft.value = tab.value = null;
    edit({ ...BLANK, drawn });
  });
}

export async function tryExample(): Promise<void> {
  try {
    const example = await (await until(engine)).call("example", undefined);
    open({
      ...BLANK,
      points: (example.must_visit ?? []).map(rounded),
      area: example.area ? ringOf(example.area) : null,
      recommended: example.recommended ?? 0,
      maxKm: example.max_length_km ?? null,
    });
  } catch (error) {
    refusal.value = faultOf(error);
  }
}

function ringOf(zone: Zone): LonLat[] | null {
  if (!Array.isArray(zone)) return null;
  const [west, south, east, north] = zone;
  const corners: LonLat[] = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  return corners.map(rounded);
}

/** Past this detour, a route between a line's ends alone would cut its bend off. */
const BENT_DETOUR = 1.6;

/** The index of the point that is farthest out of the way between the first and the last. */
function bendOf(points: LonLat[]): number {
  const ends = [...points.slice(0, 1), ...points.slice(-1)];
  const wayThrough = ([lon, lat]: LonLat) =>
    ends.reduce(
      (sum, end) => sum + Math.hypot((lon - end[0]) * Math.cos((lat * Math.PI) / 180), lat - end[1]),
      0,
    );
  const ways = points.map(wayThrough);
  return ways.indexOf(Math.max(...ways));
}

/** Plans through the ends and any bend of a drawn line, within its length. The line is kept for comparison. */
export function improveLine(): void {
  const [drawn, scored] = [request.value, plan.value];
  if (!scored) return;
  keep(drawn, scored);
  const far = drawn.loop ? Math.floor(drawn.points.length / 2) : drawn.points.length - 1;
  const bend = !drawn.loop && scored.summary.shape.detour > BENT_DETOUR ? bendOf(drawn.points) : far;
  const longestKm = Math.max(...runsOf(scored).map((run) => run.properties.length_km));
  open({
    ...drawn,
    drawn: false,
    points: drawn.points.filter((_, index) => [0, bend, far].includes(index)),
    maxKm: Math.ceil(longestKm * 10) / 10,
  });
}
