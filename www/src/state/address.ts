// Keeps the request in the address bar and its history in the tab, so that reloading loses nothing.

import { computed, effect } from "@preact/signals";
import { readLink, writeLink } from "../link/link.js";
import { BLANK, type Request } from "../link/request.js";
import { recallTexts, remember } from "../site/storage.js";
import { city, info } from "./city.js";
import { edit, future, inGesture, past, request } from "./history.js";
import { focusOnAnswer } from "./planning.js";
import { until } from "./until.js";
import { notify } from "./view.js";

/** Safari refuses an address that changes more than about three times a second for long. */
const LEAST_GAP_MS = 350;

export const link = computed(() => {
  const url = new URL(location.href);
  if (city.value) url.searchParams.set("city", city.value.slug);
  const isBlank = writeLink(request.value, null) === writeLink(BLANK, null);
  url.hash = isBlank ? "" : writeLink(request.value, info.value?.id ?? null);
  return url.href;
});

/** The pack named by the link that was opened, until the city's own is known. */
let linkedPack: string | null = null;

function openLink(apply: (linked: Request) => void): void {
  const opened = readLink(location.hash);
  if (opened.flaw) notify(opened.flaw);
  linkedPack = opened.pack;
  comparePacks();
  apply(opened.request);
  focusOnAnswer();
}

function comparePacks(): void {
  if (!info.value) return;
  if (linkedPack && linkedPack !== info.value.id) notify("link_other_pack");
  linkedPack = null;
}

export function startAddress(): void {
  openLink((linked) => (request.value = linked));
  effect(comparePacks);
  addEventListener("hashchange", () => openLink(edit));

  effect(() => {
    // A link stays as it came until its pack has been compared.
    if ((!info.value && linkedPack) || link.value === location.href) return;
    let timer = 0;
    const writeSoon = () => (timer = window.setTimeout(write, LEAST_GAP_MS));
    const write = () => {
      try {
        history.replaceState(null, "", link.peek());
      } catch {
        writeSoon();
      }
    };
    if (inGesture.value) writeSoon();
    else write();
    return () => clearTimeout(timer);
  });
  void until(city).then(({ slug }) => {
    keepStack(`undo ${slug}`, past);
    keepStack(`redo ${slug}`, future);
  });
}

function keepStack(name: string, stack: typeof past): void {
  stack.value = [
    ...recallTexts("sessionStorage", name).map((text) => readLink(text).request),
    ...stack.value,
  ];
  stack.subscribe((requests) =>
    remember(
      "sessionStorage",
      name,
      requests.map((step) => writeLink(step, null)),
    ),
  );
}
