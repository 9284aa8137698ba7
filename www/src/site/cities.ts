// Fetches the published cities, and keeps what has opened for use offline.

import type { Box } from "../../api/index.js";
import { Fault } from "../engine/fault.js";

export interface City {
  slug: string;
  name: string;
  file: string;
  bytes: number;
  id: string;
  bbox: Box;
}

const INDEX = "cities/index.json";
const CACHE = "biasspan cities";
/** With a kept list to fall back on, a slow network is not worth more waiting. */
const PATIENCE_MS = 4000;

/** Insecure hosts and some private windows have no cache, and a disk may be full. */
async function inCache<T>(use: (cache: Cache) => Promise<T>): Promise<T | undefined> {
  try {
    return await use(await caches.open(CACHE));
  } catch {
    return undefined;
  }
}

function isCity(entry: unknown): entry is City {
  const { slug, name, file, id, bytes, bbox } = Object(entry) as Record<string, unknown>;
  const isBox = Array.isArray(bbox) && bbox.length === 4 && bbox.every(Number.isFinite);
  return (
    [slug, name, file, id].every((text) => typeof text === "string") && typeof bytes === "number" && isBox
  );
}

async function citiesIn(response: Response): Promise<City[]> {
  const { cities } = Object(await response.json().catch(() => null)) as { cities?: unknown };
  return Array.isArray(cities) ? cities.filter(isCity) : [];
}

/** The host's list if it answers, so that a new pack is picked up; else the kept one. */
export async function fetchCities(): Promise<City[]> {
  const kept = await inCache((cache) => cache.match(INDEX));
  const signal = kept && AbortSignal.timeout(PATIENCE_MS);
  const fresh = await fetch(INDEX, { cache: "no-cache", signal }).catch(() => undefined);
  for (const response of [fresh, kept]) {
    const cities = response ? await citiesIn(response) : [];
    if (cities.length === 0) continue;
    await inCache((cache) => cache.put(INDEX, new Response(JSON.stringify({ cities }))));
    return cities;
  }
  throw new Fault({ code: fresh ? "no_cities" : "no_connection" });
}

/** The id in the address keeps any cache on the way from answering with an older pack. */
const packUrl = (city: City) => `cities/${encodeURIComponent(city.file)}?id=${encodeURIComponent(city.id)}`;

export async function fetchPack(
  city: City,
  onProgress: (bytes: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const kept = await inCache(async (cache) => (await cache.match(packUrl(city)))?.arrayBuffer());
  if (kept) return new Uint8Array(kept);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let received = 0;
  try {
    const response = await fetch(packUrl(city), { cache: "no-cache" });
    if (!response.ok || !response.body) throw new Fault({ code: "pack_missing" });
    const reader = response.body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      chunks.push(part.value);
      onProgress((received += part.value.length));
    }
  } catch (error) {
    throw error instanceof Fault ? error : new Fault({ code: "no_connection" });
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Replaces the city's kept pack with one that has opened, or with none. */
export async function keepPack(city: City, pack: Uint8Array<ArrayBuffer> | null): Promise<void> {
  await inCache(async (cache) => {
    if (pack && (await cache.match(packUrl(city)))) return;
    await cache.delete(packUrl(city), { ignoreSearch: true });
    if (pack) await cache.put(packUrl(city), new Response(pack));
  });
}
