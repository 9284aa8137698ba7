// The layers of what the person entered and what the planner made of it. overlays.ts fills their sources.

import type { ExpressionSpecification, LayerSpecification } from "maplibre-gl";
import { showsCorridor } from "../state/settings.js";
import { WALK_M } from "../state/parts.js";
import { byZoom, FONT, is, nth, ROUND, shownIf } from "./expressions.js";
import { palette } from "./palette.js";

const EQUATOR_M = 40_075_017;
const TILE_PX = 512;

export function corridorLayer(latitude: number): LayerSpecification {
  const widthAtZoom0 = (2 * WALK_M * TILE_PX) / (EQUATOR_M * Math.cos((latitude * Math.PI) / 180));
  return {
    id: "corridor",
    type: "line",
    source: "corridor",
    maxzoom: 16.5,
    layout: { ...ROUND, ...shownIf(showsCorridor.value) },
    paint: {
      "line-color": palette().route,
      "line-width": [
        "interpolate",
        ["exponential", 2],
        ["zoom"],
        0,
        widthAtZoom0,
        20,
        widthAtZoom0 * 2 ** 20,
      ],
      "line-layer-opacity": ["interpolate", ["linear"], ["zoom"], 15, 0.12, 16.5, 0],
    },
  };
}

export function zoneLayers(): LayerSpecification[] {
  const { ink, avoid } = palette();
  const colour: ExpressionSpecification = ["case", is("role", "avoid"), avoid, ink];
  return [
    {
      id: "zone-fills",
      type: "fill",
      source: "sketch",
      filter: ["==", ["geometry-type"], "Polygon"],
      paint: { "fill-color": colour, "fill-opacity": ["case", is("role", "avoid"), 0.2, 0.03] },
    },
    {
      id: "sketch",
      type: "line",
      source: "sketch",
      paint: { "line-color": colour, "line-width": 1.8, "line-dasharray": [3, 2], "line-opacity": 0.8 },
    },
  ];
}

export function routeLayers(): LayerSpecification[] {
  const { route, halo, ink, label, series } = palette();
  const ofSeries = nth(series, "series");
  const line = (
    id: string,
    source: string,
    roles: string[],
    colour: string | ExpressionSpecification,
    widths: [number, number],
  ): LayerSpecification => ({
    id,
    type: "line",
    source,
    filter: is("role", ...roles),
    layout: ROUND,
    paint: { "line-color": colour, "line-width": byZoom(10, widths[0], 17, widths[1]) },
  });
  return [
    line("other-methods", "comparison", ["method"], label, [1.3, 3]),
    line("route-casing", "plan", ["outbound", "inbound"], halo, [7, 13]),
    line("route", "plan", ["outbound", "inbound"], route, [4, 9]),
    line("kept", "comparison", ["kept"], ofSeries, [2, 4]),
    line("trees", "comparison", ["tree"], ofSeries, [2, 5]),
    {
      id: "route-arrows",
      type: "symbol",
      source: "plan",
      minzoom: 14,
      filter: is("role", "outbound", "inbound"),
      layout: {
        "symbol-placement": "line",
        "symbol-spacing": 140,
        "text-field": "›",
        "text-font": FONT,
        "text-size": 20,
        "text-offset": [0, 0.45],
        "text-keep-upright": false,
      },
      paint: { "text-color": route },
    },
    {
      id: "route-stops",
      type: "circle",
      source: "plan",
      minzoom: 11.8,
      filter: is("role", "stop"),
      paint: { "circle-color": halo, "circle-radius": byZoom(11, 1.2, 17, 3.6) },
    },
    {
      id: "stations",
      type: "circle",
      source: "plan",
      filter: is("role", "station"),
      paint: {
        "circle-color": halo,
        "circle-radius": 5,
        "circle-stroke-color": route,
        "circle-stroke-width": 3,
      },
    },
    {
      id: "station-names",
      type: "symbol",
      source: "plan",
      minzoom: 11.5,
      filter: is("role", "station"),
      layout: {
        "text-field": ["get", "name"],
        "text-font": FONT,
        "text-size": 12.5,
        "text-max-width": 9,
        "text-variable-anchor": [
          "left",
          "right",
          "top",
          "bottom",
          "top-left",
          "bottom-right",
          "top-right",
          "bottom-left",
        ],
        "text-radial-offset": 1.5,
        "text-justify": "auto",
      },
      paint: { "text-color": ink, "text-halo-color": halo, "text-halo-width": 2 },
    },
    // Unseen, it keeps labels off the route and from under the stations' handles.
    {
      id: "station-room",
      type: "symbol",
      source: "plan",
      filter: is("role", "station", "stop"),
      layout: {
        "text-field": "M",
        "text-font": FONT,
        "text-size": ["case", is("role", "station"), 20, 3],
        "text-padding": 0,
        "text-allow-overlap": true,
      },
      paint: { "text-color": "transparent" },
    },
  ];
}
