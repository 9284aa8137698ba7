import { computed } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { request } from "../state/history.js";
import { aside, draft, tab } from "../state/view.js";
import { words } from "../text/words.js";
import { Layers } from "./layers.js";
import { Lead, Loading, Welcome, ZoneHint } from "./lead.js";
import { CityProblem, Notices } from "./problem.js";
import { Settings } from "./settings.js";
import { Tabs } from "./tabs.js";

const isUntouched = computed(() => {
  const { points, area, drawn } = request.value;
  return points.length === 0 && !area && !drawn && (tab.value ?? "route") === "route";
});

const VIEWS = {
  zone: ZoneHint,
  layers: Layers,
  settings: Settings,
  welcome: Welcome,
  planner: () => (
    <>
      <Lead />
      <Tabs />
    </>
  ),
};

/** A card beside the map on a wide screen, and a sheet below it on a phone. */
export function Panel() {
  const view = aside.value ?? (draft.value ? "zone" : isUntouched.value ? "welcome" : "planner");
  const View = VIEWS[view];
  const panel = useRef<HTMLElement>(null);
  const shown = useRef(view);
  // The button that changed the view is gone, and the keyboard would start again from the top.
  useLayoutEffect(() => {
    if (shown.current !== view && document.activeElement === document.body) panel.current?.focus();
    shown.current = view;
  }, [view]);
  return (
    <section class="panel card" aria-label={words().frame.panel} tabIndex={-1} ref={panel}>
      <Notices />
      <CityProblem />
      <View />
      <Loading />
    </section>
  );
}
