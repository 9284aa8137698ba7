import wasmUrl from "../../../pkg/wasm/biasspan_bg.wasm?url";
import { Fault } from "./fault.js";
import type { PlannerHandlers } from "./planner.worker.js";
import { Remote } from "./remote.js";

export type Engine = Remote<PlannerHandlers>;

/** Compiles from bytes, because many hosts send wasm under the wrong MIME type. */
export async function compilePlanner(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await (await fetch(wasmUrl)).arrayBuffer());
  } catch (error) {
    throw new Fault({ code: "cannot_start", message: String(error) });
  }
}

export function spawnEngine(onCrash?: () => void): Engine {
  return new Remote(new Worker(new URL("./planner.worker.ts", import.meta.url), { type: "module" }), onCrash);
}
