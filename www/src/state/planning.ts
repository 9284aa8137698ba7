// Keeps the plan in step with the request.

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Plan } from "../../api/index.js";
import type { Engine } from "../engine/engine.js";
import { faultOf, type FaultData } from "../engine/fault.js";
import { questionOf, type Request } from "../link/request.js";
import { engine } from "./city.js";
import { request } from "./history.js";
import { picked, pointsOf } from "./parts.js";
import { isWide } from "./settings.js";
import { focus, tab } from "./view.js";

/** The latest answer, which may be to a request that has since changed. */
export const answer = signal<{ request: Request; plan: Plan } | null>(null);
export const refusal = signal<FaultData | null>(null);
export const isPlanning = signal(false);

const pickedKm = computed(() => request.value.pickedKm);
export const plan = computed(() => answer.value && picked(answer.value.plan, pickedKm.value));

/** As text, so that a change that leaves the question alone does not replan. */
export const questionKey = computed(() => JSON.stringify(questionOf(request.value)));

let newest = 0;
let lastCleared = 0;
let shouldFocus = false;
let hasAnswered = false;

/** Brings the current request into view, once it has been answered. */
export function focusOnAnswer(): void {
  const { points, area } = request.value;
  shouldFocus = questionOf(request.value) !== null && (isPlanning.value || !engine.value);
  if (!shouldFocus) focus.value = [...points, ...(plan.value ? pointsOf(plan.value) : (area ?? []))];
}

export function startPlanning(): void {
  effect(() => {
    const [ready] = [engine.value, questionKey.value];
    untracked(() => void replan(ready, request.value));
  });
}

async function replan(ready: Engine | null, asked: Request): Promise<void> {
  const own = ++newest;
  const question = questionOf(asked);
  isPlanning.value = question !== null && ready !== null;
  if (!question || !ready) {
    lastCleared = own;
    if (!question) hasAnswered = shouldFocus = false;
    answer.value = refusal.value = null;
    await ready?.call("cancel", undefined).catch(() => undefined);
    return;
  }
  // Answers come in order, and one that is a moment old beats none while a station is dragged.
  const show = (found: Plan) => {
    if (own < lastCleared) return;
    batch(() => {
      // A wide screen has room for the details of a first route.
      if (!hasAnswered && isWide.value) tab.value ??= "route";
      hasAnswered = true;
      answer.value = { request: asked, plan: found };
      refusal.value = null;
    });
  };
  try {
    const best = await ready.call("improve", question, show);
    if (best) show(best);
  } catch (error) {
    if (own !== newest) return;
    batch(() => {
      answer.value = null;
      refusal.value = faultOf(error);
    });
  }
  if (own !== newest) return;
  isPlanning.value = false;
  if (shouldFocus) focusOnAnswer();
}
