// The planner, off the main thread.

import instantiate, { Core, exportPlan } from "../../../pkg/wasm/biasspan.js";
import type { DrawnLine, ExportFormat, Info, LonLat, Plan, Query } from "../../api/index.js";
import { expose } from "./remote.js";

export type Question = { query: Query } | { line: DrawnLine };

export interface Place {
  kind: "crossing" | "street" | "stop";
  name: string;
  near: string | null;
  position: LonLat;
}

/** Routes that improve faster than this would flicker. */
const REPORT_EVERY_MS = 200;

let core: Core;
let newestQuestion = 0;

/** Lets waiting messages in, without the 4 ms that a timer costs. */
function pause(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

function answer(question: Question): Plan {
  const plan: unknown =
    "line" in question
      ? core.estimate(JSON.stringify(question.line))
      : core.plan(JSON.stringify(question.query));
  return plan as Plan;
}

/** Reports better and better plans and returns the best, or null once a newer question has come. */
async function improve(question: Question, report: (plan: Plan) => void): Promise<Plan | null> {
  const own = ++newestQuestion;
  await pause();
  if (own !== newestQuestion) return null;
  if ("line" in question) return answer(question);
  const search = core.begin(JSON.stringify(question.query));
  try {
    let unreported: Plan | null = null;
    let reportedAt = -Infinity;
    while (own === newestQuestion) {
      const step = core.advance(search) as { plan?: Plan | null; done: boolean };
      unreported = step.plan ?? unreported;
      if (step.done) return unreported;
      if (unreported && performance.now() - reportedAt > REPORT_EVERY_MS) {
        report(unreported);
        [unreported, reportedAt] = [null, performance.now()];
      }
      // A first route is always finished, or a station being dragged might never get one.
      if (reportedAt > -Infinity) await pause();
    }
    return null;
  } finally {
    search.free();
  }
}

const handlers = {
  async load({ module, pack }: { module: WebAssembly.Module; pack: Uint8Array }): Promise<Info> {
    await instantiate({ module_or_path: module });
    core = Core.load(pack);
    return core.info() as Info;
  },
  answer,
  improve,
  cancel: () => ++newestQuestion,
  example: () => core.example() as Query,
  findPlaces: (text: string) => core.findPlaces(text) as Place[],
  // A blob passes through the main thread without being copied.
  layer: (name: string) => new Blob([core.layer(name)]),
  exportPlan: ({ plan, format }: { plan: Plan; format: ExportFormat }) =>
    new Blob([exportPlan(JSON.stringify(plan), format) as Uint8Array<ArrayBuffer>]),
};

export type PlannerHandlers = typeof handlers;

expose(handlers);
