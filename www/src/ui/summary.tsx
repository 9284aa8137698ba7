// A plan's figures in plain words.

import type { Summary as Figures } from "../../api/index.js";
import { WALK_M } from "../state/parts.js";
import * as format from "../text/format.js";
import { words } from "../text/words.js";

const MOST_ROUTES_NAMED = 3;

export function Summary({ of, testId }: { of: Figures; testId?: string }) {
  const { summary } = words();
  const { travel_min, headway_min } = of.service;
  return (
    <div class="summary" data-testid={testId}>
      <p class="riders">
        {summary.about} <strong>{format.roughly(of.pf)}</strong> {summary.riders[of.day]}
      </p>
      <p class="range">{summary.range(format.roughly(of.pf_low), format.roughly(of.pf_high))}</p>
      {!of.calibrated && <p class="caveat">{summary.rough}</p>}
      <p class="trip">
        <b>{format.length(of.length_km)}</b> · <b>{format.minutes(travel_min)}</b>{" "}
        {of.loop ? summary.roundTheLoop : summary.oneWay} · {summary.every(format.minutes(headway_min))}
      </p>
    </div>
  );
}

export function Facts({ of }: { of: Figures }) {
  const { facts, summary } = words();
  const { buses, yearly_cost, cost_per_rider, currency } = of.service;
  const known = (count: number | null) => (count === null ? null : format.roughly(count));
  const figures = [
    [facts.newRiders, format.roughly(of.new_riders)],
    [facts.residents, known(of.residents)],
    [facts.jobs, known(of.jobs)],
    [facts.newlyServed, known(of.newly_served_residents)],
    [facts.buses, format.number(buses)],
    [facts.cost, format.money(yearly_cost, currency)],
    [facts.costPerRider, cost_per_rider === null ? null : format.money(cost_per_rider, currency)],
  ];
  const losers = [...new Set(of.taken_from.map(({ name }) => name))].slice(0, MOST_ROUTES_NAMED);
  const warns = (about: string) => of.warnings.some(({ code }) => code === about);
  const sentences = [
    of.rank && facts.rank(format.number(of.rank.place), format.number(of.rank.of)),
    losers.length > 0 && facts.takenFrom(format.list(losers), losers.length),
    warns("population_unknown") && summary.unsurveyed,
    warns("shape_costs_riders") && summary.keptDirect,
  ];
  return (
    <div class="section">
      <dl class="facts">
        {figures.map(
          ([name, figure]) =>
            figure && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{figure}</dd>
              </div>
            ),
        )}
      </dl>
      <p>{sentences.filter(Boolean).join(" ")}</p>
      <p class="help">{facts.method(format.walk(WALK_M))}</p>
    </div>
  );
}
