// What can be grabbed on the map, and what tapping or dragging each thing does.

import type { LonLat } from "../../api/index.js";
import { rounded, type Request } from "../link/request.js";
import { finishZone, movedPoint, pinned, removePoint, withPoint } from "../state/actions.js";
import { edit, request } from "../state/history.js";
import { outcomes } from "../state/methods.js";
import { stationsOf } from "../state/parts.js";
import { answer, plan, refusal } from "../state/planning.js";
import { aside, draft, tab } from "../state/view.js";
import { words } from "../text/words.js";

export interface Handle {
  key: string;
  look: "station" | "faulty" | "suggested" | "point" | "corner" | "midpoint";
  position: LonLat;
  /** Where the person put it, if it is shown elsewhere. Keys move it from there, or it would snap back. */
  entered?: LonLat;
  label: string;
  text?: string;
  tap: () => void;
  /** The change that moving it makes. A drag keeps the handle that it began with. */
  moved?: (to: LonLat) => Partial<Request>;
}

export function handlesNow(): Handle[] {
  if (draft.value) return draftHandles(draft.value.corners);
  if (outcomes.value) return [];
  return [
    ...(tab.value === "adjust" && !aside.value ? zoneHandles() : []),
    ...suggestedHandles(),
    ...pointHandles(),
  ];
}

function pointHandles(): Handle[] {
  const { points, drawn } = request.value;
  const { handles } = words();
  const stations = plan.value && !drawn ? stationsOf(plan.value) : [];
  return points.map((point, index) => {
    // A station is shown where the bus stops for it, once that is known.
    const isPlanned = String(answer.value?.request.points[index]) === String(point);
    const served = stations.find(({ properties }) => isPlanned && properties.must_visit_index === index);
    return {
      key: `point ${index}`,
      look: refusal.value?.station === index ? "faulty" : drawn ? "point" : "station",
      position: served?.geometry.coordinates ?? point,
      entered: point,
      label: handles.remove((drawn ? handles.point : handles.station)(index + 1)),
      text: String(index + 1),
      tap: () => removePoint(index),
      moved: (to) => movedPoint(index, to),
    };
  });
}

function suggestedHandles(): Handle[] {
  const before = request.value;
  const stations = plan.value && !before.drawn ? stationsOf(plan.value) : [];
  return stations
    .filter(({ properties }) => properties.kind === "recommended")
    .map(({ geometry, properties }, index) => ({
      key: `suggested ${index}`,
      look: "suggested",
      position: geometry.coordinates,
      label: words().handles.pin(properties.name),
      tap: () => edit(pinned(before, geometry.coordinates)),
      moved: (to) => pinned(before, to),
    }));
}

function zoneHandles(): Handle[] {
  const { area, avoid, drawn } = request.value;
  if (drawn) return [];
  return [
    ...ringHandles("area", area ?? [], (ring) => ({ area: ring })),
    ...avoid.flatMap((zone, index) =>
      ringHandles(`avoid ${index}`, zone, (ring) => ({
        avoid: ring ? avoid.with(index, ring) : avoid.toSpliced(index, 1),
      })),
    ),
  ];
}

/** `change(null)` removes the zone. */
function ringHandles(
  key: string,
  ring: LonLat[],
  change: (ring: LonLat[] | null) => Partial<Request>,
): Handle[] {
  const { handles } = words();
  return ring.flatMap((corner, index): Handle[] => {
    const next = ring[(index + 1) % ring.length] ?? corner;
    const middle: LonLat = [(corner[0] + next[0]) / 2, (corner[1] + next[1]) / 2];
    const inserted = (at: LonLat) => change(withPoint(ring, at, index + 1));
    return [
      {
        key: `${key} corner ${index}`,
        look: "corner",
        position: corner,
        label: handles.remove(handles.corner(index + 1)),
        tap: () => edit(change(ring.length > 3 ? ring.toSpliced(index, 1) : null)),
        moved: (to) => change(ring.with(index, rounded(to))),
      },
      {
        key: `${key} middle ${index}`,
        look: "midpoint",
        position: middle,
        label: handles.addCorner,
        tap: () => edit(inserted(middle)),
        moved: inserted,
      },
    ];
  });
}

function draftHandles(corners: LonLat[]): Handle[] {
  const { handles } = words();
  return corners.map((position, index) => {
    const closes = index === 0 && corners.length >= 3;
    const remove = () => (draft.value &&= { ...draft.value, corners: corners.toSpliced(index, 1) });
    return {
      key: `draft ${index}`,
      look: "corner",
      position,
      label: closes ? handles.closeZone : `${words().stops.remove}: ${handles.corner(index + 1)}`,
      tap: closes ? finishZone : remove,
    };
  });
}
