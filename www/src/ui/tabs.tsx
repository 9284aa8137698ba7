import { request } from "../state/history.js";
import { pointsOf } from "../state/parts.js";
import { plan } from "../state/planning.js";
import { isWide } from "../state/settings.js";
import { focus, tab, TABS, type Tab } from "../state/view.js";
import { words } from "../text/words.js";
import { Adjust } from "./adjust.js";
import { Chart } from "./chart.js";
import { Icon } from "./icon.js";
import { KeptPlans } from "./kept.js";
import { Methods } from "./methods.js";
import { Share } from "./share.js";
import { Stations, StopList } from "./stops.js";
import { Facts } from "./summary.js";

function Route() {
  if (!plan.value) return <p class="section help">{words().frame.noRoute}</p>;
  return (
    <>
      <Facts of={plan.value.summary} />
      <Chart />
      {!request.value.drawn && <Stations plan={plan.value} />}
      <StopList plan={plan.value} />
    </>
  );
}

function Compare() {
  return (
    <>
      <KeptPlans />
      <Methods />
    </>
  );
}

const BODIES = { route: Route, adjust: Adjust, compare: Compare, share: Share };

function toggle(name: Tab): void {
  const wasOpen = tab.value !== null;
  tab.value = tab.value === name ? null : name;
  // On a phone the sheet has just covered or uncovered half of the map.
  if (!isWide.value && plan.value && wasOpen !== (tab.value !== null)) focus.value = pointsOf(plan.value);
}

/** Each button opens its part of the panel, or closes it again to leave more map. */
export function Tabs() {
  const { tabs } = words().frame;
  const open = tab.value;
  const Body = open && BODIES[open];
  return (
    <>
      <div class="tabs">
        {TABS.map((name) => (
          <button key={name} aria-expanded={open === name} onClick={() => toggle(name)}>
            <Icon name={name} />
            {tabs[name]}
          </button>
        ))}
      </div>
      {Body && (
        <div key={open} class="body" role="group" aria-label={tabs[open]} tabIndex={0}>
          <Body />
        </div>
      )}
    </>
  );
}
