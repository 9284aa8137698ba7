import type { Box } from "./query.js";

/** What a pack holds. */
export interface Info {
  name: string;
  /** Credits for the data: show them wherever it is shown. */
  attribution: string;
  format_version: number;
  /** The pack's checksum. */
  id: string;
  bbox: Box;
  road_cells: number;
  /** Routes and stops in operation. */
  routes: number;
  stops: number;
  population: number | null;
  jobs: number | null;
  /** False where the city has no counts, so that estimates rest on another city's riders. */
  calibrated: boolean;
  accuracy: Accuracy | null;
  /** Minutes between buses, where a query names none. */
  headway_min: number;
  currency: string;
}

/** Errors on routes whose counts the model did not see. */
export interface Accuracy {
  routes: number;
  /** The sum of absolute errors over the sum of counts, by place only and with the route's timetable. */
  wape_place: number;
  wape_service: number;
  /** The share of counts inside the 80% range. */
  range_coverage: number;
}
