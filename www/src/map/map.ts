// Makes the map and ties it to the page's state.

import { effect } from "@preact/signals";
import { MapLibreMap, setWorkerUrl, type MapMouseEvent } from "maplibre-gl";
import "maplibre-gl/dist/maplibre-gl.css";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import type { Box } from "../../api/index.js";
import { addPoint } from "../state/actions.js";
import { outcomes, shownPlan } from "../state/methods.js";
import { pointsOf } from "../state/parts.js";
import { aside, focus, inspected, mapControls, type Existing } from "../state/view.js";
import { words } from "../text/words.js";
import { copyStage, frame, heartOf, stage } from "./camera.js";
import { keepHandlesShown } from "./markers.js";
import { keepOverlaysDrawn } from "./overlays.js";
import { fetchHostStyle, keepStyled, styleOf } from "./style.js";
import { serveTiles } from "./tiles.js";

/** How far a fingertip reaches. */
const REACH_PX = 10;

/** Rejects where the browser has no WebGL. */
export async function showMap(container: HTMLElement, bbox: Box): Promise<void> {
  setWorkerUrl(workerUrl);
  const host = await fetchHostStyle();
  const map = new MapLibreMap({
    container,
    style: styleOf(bbox, host),
    bounds: bbox,
    minZoom: 7,
    maxZoom: 18,
    maxPitch: 0,
    dragRotate: false,
    doubleClickZoom: false,
    renderWorldCopies: false,
    attributionControl: false,
    fadeDuration: 0,
  });
  serveTiles();
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  // For tests, and for a host's own scripts.
  Object.assign(container, { map });

  effect(() => void (map.getCanvas().ariaLabel = words().frame.map));
  frame(map, heartOf(bbox), false);
  // The panel may change its size in the same turn.
  focus.subscribe((points) => requestAnimationFrame(() => frame(map, points, map.loaded())));
  listenForTaps(map);
  keepHandlesShown(map);
  await map.once("style.load");
  keepStyled(map, bbox, host);
  keepOverlaysDrawn(map);
  mapControls.value = {
    zoomBy: (levels) => map.zoomTo(map.getZoom() + levels, { around: middleOfStage(map) }),
    copyTo: (canvas) => copyStage(map, canvas),
    async settle() {
      if (shownPlan.value) frame(map, pointsOf(shownPlan.value), false);
      map.triggerRepaint();
      await map.once("idle");
    },
  };
}

function middleOfStage(map: MapLibreMap) {
  const { x, y, width, height } = stage();
  return map.unproject([x + width / 2, y + height / 2]);
}

function listenForTaps(map: MapLibreMap): void {
  const tap = (at: MapMouseEvent["lngLat"]) => {
    if (aside.value === "layers") inspected.value = existingAt(map, map.project(at));
    else if (!outcomes.value) addPoint(at.wrap().toArray());
  };
  map.on("click", (event) => tap(event.lngLat));
  map.getCanvas().addEventListener("keydown", (event) => {
    if (event.key === "Enter") tap(middleOfStage(map));
  });
}

function existingAt(map: MapLibreMap, { x, y }: { x: number; y: number }): Existing[] {
  const found = map.queryRenderedFeatures(
    [
      [x - REACH_PX, y - REACH_PX],
      [x + REACH_PX, y + REACH_PX],
    ],
    {
      layers: ["stops", "routes"],
    },
  );
  return [...new Map(found.map(({ properties }) => [JSON.stringify(properties), properties])).values()];
}
