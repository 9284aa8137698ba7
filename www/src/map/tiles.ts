// Serves the pack's layers to MapLibre. A layer is made when it is first shown.

import { addProtocol, type SourceSpecification } from "maplibre-gl";
import { Remote } from "../engine/remote.js";
import { engine } from "../state/city.js";
import { until } from "../state/until.js";
import { bands } from "../state/view.js";
import type { TileHandlers } from "./tiles.worker.js";

/** Tiles of this zoom are exact to about half a metre, and are stretched beyond it. */
const MAX_ZOOM = 14;

export function tileSource(name: string): SourceSpecification {
  return { type: "vector", tiles: [`pack://${name}/{z}/{x}/{y}`], maxzoom: MAX_ZOOM };
}

async function layerJson(name: string): Promise<Blob> {
  const ready = await until(engine);
  return ready.call("layer", name).catch((error: unknown) => {
    if (engine.value === ready) throw error;
    return layerJson(name);
  });
}

export function serveTiles(): void {
  const added = new Map<string, Promise<void>>();
  const spawn = (): Remote<TileHandlers> =>
    new Remote(new Worker(new URL("./tiles.worker.ts", import.meta.url), { type: "module" }), () => {
      cutter = null;
      added.clear();
    });
  let cutter: Remote<TileHandlers> | null = spawn();

  addProtocol("pack", async ({ url }) => {
    const [name = "", z, x, y] = url.slice("pack://".length).split("/");
    const tiles = (cutter ??= spawn());
    const add = async () => {
      const least = await tiles.call("add", { name, json: await layerJson(name), maxZoom: MAX_ZOOM });
      bands.value = { ...bands.value, [name]: least };
    };
    if (!added.has(name)) added.set(name, add());
    await added.get(name);
    return { data: await tiles.call("tile", { name, z: Number(z), x: Number(x), y: Number(y) }) };
  });
}
