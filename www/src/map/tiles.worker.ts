// Cuts the pack's layers into vector tiles. Given as GeoJSON, a whole city would stall the main thread.

import { GeoJSONVT } from "@maplibre/geojson-vt";
import { fromGeojsonVt } from "@maplibre/vt-pbf";
import { expose } from "../engine/remote.js";

const EXTENT = 4096;
const indexes = new Map<string, GeoJSONVT>();

const handlers = {
  /** Returns the layer's bands, for its legend. */
  async add({ name, json, maxZoom }: { name: string; json: Blob; maxZoom: number }): Promise<number[]> {
    const layer = JSON.parse(await json.text()) as GeoJSON.FeatureCollection & { bands: number[] };
    // Simplifying would drop shaded cells that are small on the screen.
    const tolerance = layer.bands.length > 0 ? 0 : 3;
    indexes.set(
      name,
      new GeoJSONVT(layer, { extent: EXTENT, maxZoom, indexMaxZoom: 0, tolerance, buffer: 128 }),
    );
    return layer.bands;
  },
  tile({ name, z, x, y }: { name: string; z: number; x: number; y: number }): ArrayBuffer {
    const tile = indexes.get(name)?.getTile(z, x, y);
    return tile
      ? fromGeojsonVt({ [name]: tile }, { version: 2, extent: EXTENT }).slice().buffer
      : new ArrayBuffer(0);
  },
};

export type TileHandlers = typeof handlers;

expose(handlers);
