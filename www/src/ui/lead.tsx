// The top of the panel: what to do next, or what came of it.

import { finishZone, improveLine, startOver, tryExample } from "../state/actions.js";
import { city, cityFault, engine, receivedBytes } from "../state/city.js";
import { request } from "../state/history.js";
import { outcomes, shownPlan } from "../state/methods.js";
import { isPlanning, plan, refusal } from "../state/planning.js";
import { draft, tab } from "../state/view.js";
import * as format from "../text/format.js";
import { words } from "../text/words.js";
import { Refused } from "./problem.js";
import { Summary } from "./summary.js";

export function Welcome() {
  const { start } = words();
  if (cityFault.value) return null;
  return (
    <div class="welcome">
      <h2>{start.title}</h2>
      <p>{start.guidance}</p>
      {refusal.value && <Refused fault={refusal.value} />}
      <button class="primary" onClick={() => void tryExample()}>
        {start.example}
      </button>
      <div class="row">
        <button class="quiet" onClick={() => startOver(true)}>
          {start.draw}
        </button>
        <button class="quiet" onClick={() => (tab.value = "adjust")}>
          {start.options}
        </button>
      </div>
    </div>
  );
}

export function Loading() {
  const { start } = words();
  if (engine.value || cityFault.value) return null;
  const [done, total] = [receivedBytes.value, city.value?.bytes];
  const megabytes = (bytes: number) =>
    format.number(bytes / 1e6, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  return (
    <label class="loading">
      <span>{start.loading(city.value?.name ?? start.theCity)}</span>
      {total !== undefined && (
        <span>{start.progress(megabytes(Math.min(done, total)), megabytes(total))}</span>
      )}
      <progress max={total ?? 1} value={done} />
    </label>
  );
}

export function ZoneHint() {
  const { hints } = words();
  const zone = draft.value;
  return (
    zone && (
      <div class="lead">
        <p role="status">{hints[zone.kind]}</p>
        <div class="row">
          <button class="primary" disabled={zone.corners.length < 3} onClick={finishZone}>
            {hints.finish}
          </button>
          <button onClick={() => (draft.value = null)}>{hints.cancel}</button>
        </div>
      </div>
    )
  );
}

export function Lead() {
  const { hints, summary, frame } = words();
  const { drawn } = request.value;
  return (
    <div class="lead" data-busy={isPlanning.value} data-compact={tab.value !== null} data-drawn={drawn}>
      <div aria-live="polite" aria-busy={isPlanning.value}>
        {shownPlan.value && <Summary of={shownPlan.value.summary} testId="summary" />}
      </div>
      {refusal.value && <Refused fault={refusal.value} />}
      <div
        class="hint"
        data-needed={drawn || (!plan.value && !refusal.value)}
        hidden={outcomes.value !== null}
      >
        {drawn && plan.value ? (
          <button class="primary" onClick={improveLine}>
            {summary.improve}
          </button>
        ) : (
          <p class="help">
            {isPlanning.value && !plan.value ? hints.planning : drawn ? hints.line : hints.stations}
          </p>
        )}
        <button class="quiet" onClick={() => startOver()}>
          {frame.startOver}
        </button>
      </div>
    </div>
  );
}
