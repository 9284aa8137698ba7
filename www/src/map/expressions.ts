// Short forms of the style expressions that the layers share.

import type { ExpressionSpecification } from "maplibre-gl";

/** No glyph server is named, so MapLibre draws labels with the device's own fonts. */
export const FONT = ["Roboto", "Segoe UI", "Helvetica Neue", "Noto Sans"];

export const ROUND = { "line-cap": "round", "line-join": "round" } as const;

/** Zoom, value, zoom, value… */
export function byZoom(...stops: (number | string)[]): ExpressionSpecification {
  return ["interpolate", ["exponential", 1.5], ["zoom"], ...stops] as ExpressionSpecification;
}

export function is(property: string, ...values: string[]): ExpressionSpecification {
  return ["in", ["get", property], ["literal", values]];
}

export const shownIf = (shown: boolean) => ({ visibility: shown ? "visible" : "none" }) as const;

/** The colour whose index is in `property`, going round the list. */
export function nth(colours: string[], property: string): ExpressionSpecification {
  return ["to-color", ["at", ["%", ["get", property], colours.length], ["literal", colours]]];
}
