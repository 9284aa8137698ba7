import type { Day, LonLat, Method } from "./query.js";

/** A GeoJSON FeatureCollection. PF (passenger flow) is boardings a day, both directions together. */
export interface Plan {
  type: "FeatureCollection";
  /** The grid path, both directions, the stations in order, then each direction's stops in order. */
  features: PlanFeature[];
  summary: Summary;
  timing: { search_ms: number; total_ms: number };
  /** From `frontier`: the Pareto set, shortest first. */
  alternatives?: Plan[];
  /** Where the query set `trace`: each step of BiasSpan's trees, with the `order` of the tree's station. */
  trace?: { station: number; from: LonLat; to: LonLat }[];
}

export type Direction = "outbound" | "inbound";

interface Feature<Geometry, Properties> {
  type: "Feature";
  geometry: Geometry;
  properties: Properties;
}

type LineFeature<Properties> = Feature<{ type: "LineString"; coordinates: LonLat[] }, Properties>;
type PointFeature<Properties> = Feature<{ type: "Point"; coordinates: LonLat }, Properties>;

export type GridPathFeature = LineFeature<{ role: "grid_path" }>;

export type RunFeature = LineFeature<{
  role: Direction;
  length_km: number;
  minutes: number;
  /** Everywhere that the bus stops, stations and both termini included, in order. */
  calls: Call[];
}>;

export type StationFeature = PointFeature<{
  role: "station";
  kind: "must_visit" | "recommended";
  /** Its place along the outbound line, from 0. */
  order: number;
  name: string;
  must_visit_index: number | null;
  boardings: number;
}>;

export type StopFeature = PointFeature<{
  role: "stop";
  direction: Direction;
  /** Its index in that direction's `calls`. */
  order: number;
  name: string;
  stop_id: string | null;
  boardings: number;
}>;

export type PlanFeature = GridPathFeature | RunFeature | StationFeature | StopFeature;

export interface Call {
  name: string;
  position: LonLat;
  /** Distance and time from the first call. */
  km: number;
  minutes: number;
  /** The `order` of the station that this call serves. */
  station: number | null;
  /** The stop in operation that it reuses. */
  stop_id: string | null;
  boardings: number;
  /** The names of the routes in operation within a short walk. */
  transfers: string[];
}

export interface Summary {
  method: Method | "drawn";
  city: string;
  attribution: string;
  day: Day;
  loop: boolean;
  /** The paper's two objectives, on the grid path. */
  grid_pf: number;
  grid_length_km: number;
  /** PF on the streets, and the range that holds 80% of held-out routes. */
  pf: number;
  pf_low: number;
  pf_high: number;
  new_riders: number;
  /** The mean of the two directions. */
  length_km: number;
  /** The limit kept to: the query's, or the one that `frontier` picked. */
  max_length_km: number | null;
  length_range_km: [number, number] | null;
  /** False where the city has no counts, so that the figures rest on another city's riders. */
  calibrated: boolean;
  /** Within 400 m; null where the city lacks the layer. */
  residents: number | null;
  jobs: number | null;
  newly_served_residents: number | null;
  taken_from: { route_id: string; name: string; riders: number }[];
  transfers: { route_id: string; name: string; mode: "bus" | "rail" | "other"; at: string }[];
  /** Its place by riders among the city's bus routes, itself included. */
  rank: { place: number; of: number } | null;
  service: Service;
  shape: { turns_per_km: number; residential_share: number; detour: number };
  cells_visited: number;
  warnings: { code: string; message: string }[];
}

export interface Service {
  headway_min: number;
  hours: number;
  speed_kmh: number;
  /** One way. */
  travel_min: number;
  buses: number;
  yearly_cost: number;
  cost_per_rider: number | null;
  currency: string;
  timezone: string | null;
}
