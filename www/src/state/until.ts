import type { ReadonlySignal } from "@preact/signals";

/** Resolves with a signal's value, as soon as it has one. */
export function until<T>(source: ReadonlySignal<T | null | undefined>): Promise<T> {
  return new Promise((resolve) => {
    const stop = source.subscribe((value) => {
      if (value === null || value === undefined) return;
      resolve(value);
      queueMicrotask(() => stop());
    });
  });
}
