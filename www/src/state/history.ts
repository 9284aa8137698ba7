// The request, and the stacks of requests that undo and redo walk.

import { batch, signal } from "@preact/signals";
import { BLANK, type Request } from "../link/request.js";

const MOST_UNDOS = 50;

export const request = signal(BLANK);
export const past = signal<Request[]>([]);
export const future = signal<Request[]>([]);
/** True while a handle or a slider is held: all of its changes are one step. */
export const inGesture = signal(false);

export function edit(change: Partial<Request>): void {
  const next = { ...request.value, pickedKm: null, ...change };
  if (JSON.stringify(next) === JSON.stringify(request.value)) return;
  batch(() => {
    if (!inGesture.value) past.value = [...past.value, request.value].slice(-MOST_UNDOS);
    future.value = [];
    request.value = next;
  });
}

/** One change of a gesture, which lasts until `endGesture`. */
export function editInGesture(change: Partial<Request>): void {
  const before = request.value;
  batch(() => {
    edit(change);
    if (request.value !== before) inGesture.value = true;
  });
}

export function endGesture(): void {
  inGesture.value = false;
}

export const undo = () => step(past, future);
export const redo = () => step(future, past);

function step(from: typeof past, to: typeof past): void {
  const next = from.value.at(-1);
  if (!next) return;
  batch(() => {
    endGesture();
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, request.value];
    request.value = next;
  });
}
