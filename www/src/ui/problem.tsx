// Puts faults into words, each with a way on.

import type { FaultData } from "../engine/fault.js";
import { movedPoint, removePoint } from "../state/actions.js";
import { cityFault, openCity } from "../state/city.js";
import { edit, past, request, undo } from "../state/history.js";
import { dismiss, notices } from "../state/view.js";
import * as format from "../text/format.js";
import { words } from "../text/words.js";
import { IconButton } from "./controls.js";

type Remedy = [label: string, apply: () => void];

/** Rounded up in the person's unit, so that the length shown is enough. */
const enough = (km: number) =>
  Math.ceil(format.toKm(Math.ceil(format.toUnit(km) * 10) / 10) * 1000 - 1e-6) / 1000;

function causeOf({ code, station, needed_km, message }: FaultData): string {
  const { faults, handles } = words();
  const named = request.value.drawn ? handles.point : handles.station;
  switch (code) {
    case "station_off_road":
    case "station_outside_area":
    case "unreachable":
      return faults[code](station === undefined ? faults.someStation : named(station + 1));
    case "limit_too_short":
      return needed_km ? faults.limit_too_short(format.length(enough(needed_km))) : faults.plain[code];
    case "bad_query":
    case "unknown_key":
    case "too_large":
      // Only the planner's own message says which part is at fault.
      return `${faults.plain[code]} ${message ?? ""}`;
    case "not_initialised":
      return faults.plain.cannot_start;
    default:
      return faults.plain[code];
  }
}

function remediesOf({ code, station, suggestion, needed_km }: FaultData): Remedy[] {
  const { remedies } = words();
  const { points, area, avoid, recommended } = request.value;
  const offered: Remedy[] = [];
  if (station !== undefined && station < points.length) {
    if (suggestion) offered.push([remedies.move, () => edit(movedPoint(station, suggestion))]);
    offered.push([remedies.remove, () => removePoint(station)]);
  }
  if (code === "limit_too_short") {
    const maxKm = needed_km ? enough(needed_km) : null;
    offered.push([maxKm ? remedies.allow(format.length(maxKm)) : remedies.noLimit, () => edit({ maxKm })]);
  }
  if (code === "too_many_stations" && recommended > 0) {
    offered.push([remedies.fewer, () => edit({ recommended: Math.floor(recommended / 2) })]);
  }
  if (["empty_area", "unreachable", "station_outside_area"].includes(code) && (area || avoid.length > 0)) {
    offered.push([remedies.noZones, () => edit({ area: null, avoid: [] })]);
  }
  return offered.length === 0 && past.value.length > 0 ? [[remedies.undo, undo]] : offered;
}

function Problem({ fault, remedies }: { fault: FaultData; remedies: Remedy[] }) {
  return (
    <div class="problem" role="alert" data-code={fault.code}>
      <p>{causeOf(fault)}</p>
      <div class="row">
        {remedies.map(([label, apply]) => (
          <button key={label} onClick={apply}>
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}

export function Refused({ fault }: { fault: FaultData }) {
  return <Problem fault={fault} remedies={remediesOf(fault)} />;
}

export function CityProblem() {
  const { remedies } = words();
  const fault = cityFault.value;
  if (!fault) return null;
  const remedy: Remedy =
    fault.code === "pack_too_new"
      ? [remedies.reload, () => location.reload()]
      : [remedies.retry, () => void openCity()];
  return <Problem fault={fault} remedies={fault.code === "unknown_city" ? [] : [remedy]} />;
}

export function Notices() {
  const { notices: texts, frame } = words();
  return (
    <div role="status">
      {notices.value.map((notice) => (
        <div key={notice} class="notice" data-code={notice}>
          <p>{texts[notice]}</p>
          <IconButton icon="close" label={frame.dismiss} onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
