// What the page is showing, apart from the plan itself.

import { signal } from "@preact/signals";
import type { LonLat } from "../../api/index.js";
import type { Link } from "../link/link.js";

export const TABS = ["route", "adjust", "compare", "share"] as const;
export type Tab = (typeof TABS)[number];

export const tab = signal<Tab | null>(null);
/** A panel that stands in for the planner's own. While `layers` is open, a tap on the map asks what is there. */
export const aside = signal<"layers" | "settings" | null>(null);

/** A zone whose corners are being tapped. */
export const draft = signal<{ kind: "area" | "avoid"; corners: LonLat[] } | null>(null);

export type Notice =
  NonNullable<Link["flaw"]> | "link_other_pack" | "no_map" | "no_basemap" | "too_many_points";

export const notices = signal<Notice[]>([]);

export function notify(notice: Notice): void {
  if (!notices.peek().includes(notice)) notices.value = [...notices.peek(), notice];
}

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

/** Places that the map should bring into view. */
export const focus = signal<LonLat[]>([]);

/** A route or stop in operation, as src/view describes it. */
export interface Existing {
  /** A stop has none. */
  kind?: "bus" | "rail" | "other";
  name?: string;
  description?: string;
  counted?: number;
  estimated?: number;
}

/** What was under the last tap that asked. */
export const inspected = signal<Existing[] | null>(null);
/** The least value of each band of each shaded layer that has been loaded. */
export const bands = signal<Partial<Record<string, number[]>>>({});
/** Credits for a host's own base map. */
export const basemapCredits = signal("");

export interface MapControls {
  zoomBy(levels: number): void;
  /** Frames the route and resolves once it is drawn. */
  settle(): Promise<void>;
  /** Copies the part of the map that no panel covers. */
  copyTo(canvas: HTMLCanvasElement): void;
}

/** Null until there is a map, and for ever without WebGL. */
export const mapControls = signal<MapControls | null>(null);
