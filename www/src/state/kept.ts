// Plans set aside for comparison. Only their requests are stored, so they follow the current pack.

import { signal } from "@preact/signals";
import type { Plan } from "../../api/index.js";
import { readLink, writeLink } from "../link/link.js";
import { questionOf, type Request } from "../link/request.js";
import { recallTexts, remember } from "../site/storage.js";
import { city, engine } from "./city.js";
import { picked } from "./parts.js";
import { until } from "./until.js";

export const LETTERS = ["A", "B", "C"];

export interface Kept {
  request: Request;
  /** Null until it is planned again after a reload, and where it no longer can be. */
  plan: Plan | null;
}

export const kept = signal<Kept[]>([]);

export function isKept(request: Request): boolean {
  return kept.value.some((other) => writeLink(other.request, null) === writeLink(request, null));
}

export function keep(request: Request, plan: Plan): void {
  if (kept.value.length < LETTERS.length && !isKept(request)) kept.value = [...kept.value, { request, plan }];
}

export function discard(entry: Kept): void {
  kept.value = kept.value.filter((other) => other !== entry);
}

export async function restoreKept(): Promise<void> {
  const name = `kept ${(await until(city)).slug}`;
  const links = recallTexts("localStorage", name).slice(0, LETTERS.length);
  kept.value = links.map((text) => ({ request: readLink(text).request, plan: null }));
  kept.subscribe((entries) =>
    remember(
      "localStorage",
      name,
      entries.map(({ request }) => writeLink(request, null)),
    ),
  );
  for (const entry of kept.value) {
    const [ready, question] = [await until(engine), questionOf(entry.request)];
    const found = question && (await ready.call("answer", question).catch(() => null));
    const plan = found && picked(found, entry.request.pickedKm);
    kept.value = kept.value.map((other) => (other === entry ? { ...entry, plan } : other));
  }
}
