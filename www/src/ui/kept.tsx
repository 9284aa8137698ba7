import type { Summary } from "../../api/index.js";
import { palette } from "../map/palette.js";
import { open } from "../state/actions.js";
import { request } from "../state/history.js";
import { discard, isKept, keep, kept, LETTERS } from "../state/kept.js";
import { outcomes } from "../state/methods.js";
import { isPlanning, plan } from "../state/planning.js";
import * as format from "../text/format.js";
import { words } from "../text/words.js";
import { Section } from "./controls.js";

export function KeptPlans() {
  const { kept: texts } = words();
  const current = isPlanning.value ? null : plan.value;
  if (outcomes.value) return null;
  return (
    <Section title={texts.title} help={kept.value.length === 0 ? texts.help : undefined}>
      {kept.value.length > 0 && <KeptTable />}
      <button
        disabled={!current || kept.value.length >= LETTERS.length || isKept(request.value)}
        onClick={() => current && keep(request.value, current)}
      >
        {texts.keep}
      </button>
    </Section>
  );
}

function KeptTable() {
  const { kept: texts, stops } = words();
  const name = (index: number) => texts.plan(LETTERS[index] ?? "");
  const rows: [string, (of: Summary) => string][] = [
    [texts.riders, (of) => format.roughly(of.pf)],
    [texts.newRiders, (of) => format.roughly(of.new_riders)],
    [texts.length, (of) => format.length(of.length_km)],
    [texts.time, (of) => format.minutes(of.service.travel_min)],
    [texts.residents, (of) => (of.residents === null ? "–" : format.roughly(of.residents))],
    [texts.buses, (of) => format.number(of.service.buses)],
    [texts.cost, (of) => format.money(of.service.yearly_cost, of.service.currency)],
  ];
  return (
    <table class="kept" aria-label={texts.title}>
      <thead>
        <tr>
          <td />
          {kept.value.map((_, index) => (
            <th key={index} scope="col" style={{ borderColor: palette().series[index] }}>
              {name(index)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([label, figure]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {kept.value.map(({ plan }, index) => (
              <td key={index}>{plan ? figure(plan.summary) : "–"}</td>
            ))}
          </tr>
        ))}
        <tr>
          <td />
          {kept.value.map((entry, index) => (
            <td key={index}>
              <button
                class="quiet"
                aria-label={`${texts.open}: ${name(index)}`}
                onClick={() => open(entry.request)}
              >
                {texts.open}
              </button>
              <button
                class="quiet"
                aria-label={`${stops.remove}: ${name(index)}`}
                onClick={() => discard(entry)}
              >
                {stops.remove}
              </button>
            </td>
          ))}
        </tr>
      </tbody>
    </table>
  );
}
