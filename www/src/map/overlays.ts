// Turns the page's state into the GeoJSON that plan-layers.ts draws.

import { computed, effect } from "@preact/signals";
import type { GeoJSONSource, MapLibreMap, SourceSpecification } from "maplibre-gl";
import type { LonLat, Plan } from "../../api/index.js";
import { polygonOf } from "../link/request.js";
import { request } from "../state/history.js";
import { kept } from "../state/kept.js";
import { outcomes, replayed, shownPlan, trace } from "../state/methods.js";
import { runsOf, WALK_M } from "../state/parts.js";
import { plan } from "../state/planning.js";
import { draft, tab } from "../state/view.js";

type Feature = GeoJSON.Feature;

const isReplaying = computed(() => replayed.value !== null);
const isGrowing = computed(() => replayed.value !== null && replayed.value < 1);
const hasPlan = computed(() => plan.value !== null);

function feature(geometry: GeoJSON.Geometry, role: string, series = 0): Feature {
  return { type: "Feature", geometry, properties: { role, series } };
}

const lines = (coordinates: LonLat[][]): GeoJSON.Geometry => ({ type: "MultiLineString", coordinates });
const linesOf = (of: Plan) => lines(runsOf(of).map((run) => run.geometry.coordinates));

function planFeatures(): Feature[] {
  const roles = isGrowing.value ? ["station"] : ["outbound", "inbound", "station", "stop"];
  const features = (shownPlan.value?.features ?? []).filter(({ properties }) =>
    roles.includes(properties.role),
  );
  return features.map(({ geometry, properties }) => ({
    type: "Feature",
    geometry,
    properties: { role: properties.role, name: "name" in properties ? properties.name : "" },
  }));
}

/** From stop to stop, but not along a stretch without stops, such as a motorway. */
function corridorFeatures(): Feature[] {
  if (!shownPlan.value || outcomes.value) return [];
  const stretches: LonLat[][] = [];
  for (const { properties } of runsOf(shownPlan.value)) {
    let lastKm = -Infinity;
    for (const { position, km } of properties.calls) {
      // A stretch begins with a short stroke, so that a lone stop still gets its round cap.
      if (km - lastKm > (2.5 * WALK_M) / 1000) stretches.push([[position[0] - 1e-4, position[1]]]);
      stretches.at(-1)?.push(position);
      lastKm = km;
    }
  }
  return [feature(lines(stretches), "corridor")];
}

function sketchFeatures(): Feature[] {
  const { area, avoid, drawn, points } = request.value;
  const features = avoid.map((zone) => feature(polygonOf(zone), "avoid"));
  if (area) features.push(feature(polygonOf(area), "area"));
  if (drawn && points.length > 1 && !hasPlan.value) features.push(feature(lines([points]), "line"));
  if (draft.value && draft.value.corners.length > 1) {
    const { corners, kind } = draft.value;
    features.push(feature(corners.length > 2 ? polygonOf(corners) : lines([corners]), kind));
  }
  return features;
}

function comparisonFeatures(): Feature[] {
  if (isReplaying.value) {
    const grown = trace.value.slice(0, Math.ceil((replayed.value ?? 0) * trace.value.length));
    const trees: LonLat[][][] = [];
    for (const { station, from, to } of grown) (trees[station] ??= []).push([from, to]);
    return trees.flatMap((steps, station) => feature(lines(steps), "tree", station));
  }
  if (outcomes.value) {
    return Object.values(outcomes.value).flatMap(({ plan }) =>
      plan ? feature(linesOf(plan), "method") : [],
    );
  }
  if (tab.value !== "compare") return [];
  return kept.value.flatMap(({ plan }, index) => (plan ? feature(linesOf(plan), "kept", index) : []));
}

const OVERLAYS = {
  plan: planFeatures,
  corridor: corridorFeatures,
  sketch: sketchFeatures,
  comparison: comparisonFeatures,
};

export function overlaySources(): Record<string, SourceSpecification> {
  const empty: SourceSpecification = { type: "geojson", data: { type: "FeatureCollection", features: [] } };
  // The corridor is a line hundreds of pixels wide, which a tile's usual margin would clip.
  return { plan: empty, sketch: empty, comparison: empty, corridor: { ...empty, buffer: 512, tolerance: 0 } };
}

export function keepOverlaysDrawn(map: MapLibreMap): void {
  for (const [source, featuresNow] of Object.entries(OVERLAYS)) {
    let wasEmpty = true;
    effect(() => {
      const features = featuresNow();
      if (wasEmpty && features.length === 0) return;
      wasEmpty = features.length === 0;
      void map.getSource<GeoJSONSource>(source)?.setData({ type: "FeatureCollection", features });
    });
  }
}
