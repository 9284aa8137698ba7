// The city that the page shows. Another city is another page load.

import { batch, computed, signal } from "@preact/signals";
import type { Info } from "../../api/index.js";
import { compilePlanner, spawnEngine, type Engine } from "../engine/engine.js";
import { Fault, faultOf, type FaultData } from "../engine/fault.js";
import { fetchCities, fetchPack, keepPack, type City } from "../site/cities.js";

const wantedSlug = new URLSearchParams(location.search).get("city");

export const cities = signal<City[]>([]);
export const city = computed(() =>
  wantedSlug
    ? cities.value.find(({ slug }) => slug.toLowerCase() === wantedSlug.toLowerCase())
    : cities.value[0],
);
export const info = signal<Info | null>(null);
export const engine = signal<Engine | null>(null);
export const receivedBytes = signal(0);
/** Why there is no engine. */
export const cityFault = signal<FaultData | null>(null);

let parts: { module: WebAssembly.Module; pack: Uint8Array<ArrayBuffer> } | undefined;

/** Opens the city, or opens it again after a fault. */
export async function openCity(): Promise<void> {
  cityFault.value = null;
  const started = spawnEngine(() => {
    if (engine.value !== started) return;
    batch(() => {
      engine.value = null;
      cityFault.value = { code: "crashed" };
    });
  });
  try {
    const [module, pack] = parts
      ? [parts.module, parts.pack]
      : await Promise.all([compilePlanner(), download()]);
    const loaded = await started.call("load", { module, pack });
    parts = { module, pack };
    batch(() => {
      info.value = loaded;
      engine.value = started;
    });
    if (city.value?.id === loaded.id) await keepPack(city.value, pack);
  } catch (error) {
    started.stop();
    const fault = faultOf(error);
    if (city.value && fault.code === "damaged_pack") await keepPack(city.value, null);
    cityFault.value = fault;
  }
}

async function download(): Promise<Uint8Array<ArrayBuffer>> {
  receivedBytes.value = 0;
  cities.value = await fetchCities();
  if (!city.value) throw new Fault({ code: "unknown_city" });
  return fetchPack(city.value, (bytes) => (receivedBytes.value = bytes));
}

/** A second engine, for long work that must not hold up the first. The caller stops it. */
export function spareEngine(): { spare: Engine; loaded: Promise<unknown> } {
  const spare = spawnEngine();
  return {
    spare,
    loaded: parts ? spare.call("load", parts) : Promise.reject(new Fault({ code: "crashed" })),
  };
}
