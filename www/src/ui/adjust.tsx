import { MOST_ZONES } from "../link/link.js";
import { DAYS, GOALS, type Request } from "../link/request.js";
import { info } from "../state/city.js";
import { edit, editInGesture, request } from "../state/history.js";
import { draft } from "../state/view.js";
import * as format from "../text/format.js";
import { words } from "../text/words.js";
import { Choice, Section, Slider, Toggle } from "./controls.js";

/** Where the sliders end. A link may ask for more. */
const MOST_SUGGESTED = 12;
const LONGEST_KM = 50;
const HEADWAYS_MIN: [number, number] = [3, 60];

export function Adjust() {
  const { adjust } = words();
  const { drawn, recommended, headwayMin, goal, day, loop } = request.value;
  const headway = headwayMin ?? info.value?.headway_min ?? 15;
  return (
    <>
      <div class="section">
        {!drawn && (
          <>
            <Slider
              label={adjust.recommended}
              text={format.number(recommended)}
              value={recommended}
              range={[0, Math.max(MOST_SUGGESTED, recommended)]}
              onSlide={(count) => editInGesture({ recommended: count })}
            />
            <LengthSlider />
          </>
        )}
        <Slider
          label={adjust.headway}
          text={format.minutes(headway)}
          value={headway}
          range={[Math.min(HEADWAYS_MIN[0], Math.floor(headway)), Math.max(HEADWAYS_MIN[1], headway)]}
          onSlide={(minutes) => editInGesture({ headwayMin: minutes })}
        />
        {!drawn && (
          <Choice
            label={adjust.goal}
            options={GOALS}
            names={adjust.goals}
            value={goal}
            onChange={(goal) => edit({ goal })}
          />
        )}
        <Choice
          label={adjust.day}
          options={DAYS}
          names={adjust.days}
          value={day}
          onChange={(day) => edit({ day })}
        />
        <Toggle label={adjust.loop} checked={loop} onChange={(loop) => edit({ loop })} />
      </div>
      {!drawn && <Zones />}
    </>
  );
}

/** In whole kilometres or miles. Its last notch leaves the length to the planner. */
function LengthSlider() {
  const { adjust } = words();
  const { maxKm } = request.value;
  const automatic = Math.round(format.toUnit(LONGEST_KM)) + 1;
  return (
    <Slider
      label={adjust.length}
      text={maxKm === null ? adjust.automatic : format.length(maxKm)}
      value={maxKm === null ? automatic : Math.min(format.toUnit(maxKm), automatic - 1)}
      range={[1, automatic]}
      onSlide={(notch) =>
        editInGesture({ maxKm: notch === automatic ? null : Number(format.toKm(notch).toFixed(3)) })
      }
    />
  );
}

function Zones() {
  const { adjust, stops } = words();
  const { area, avoid } = request.value;
  const zones = avoid.map((_, index): [string, Partial<Request>] => [
    adjust.avoid(index + 1),
    { avoid: avoid.toSpliced(index, 1) },
  ]);
  if (area) zones.unshift([adjust.area, { area: null }]);
  return (
    <Section title={adjust.zones} help={zones.length > 0 ? adjust.zonesHelp : undefined}>
      {zones.length > 0 && (
        <ul class="items">
          {zones.map(([name, without]) => (
            <li key={name}>
              <span>{name}</span>
              <button class="quiet" aria-label={`${stops.remove}: ${name}`} onClick={() => edit(without)}>
                {stops.remove}
              </button>
            </li>
          ))}
        </ul>
      )}
      <div class="row">
        <button onClick={() => (draft.value = { kind: "area", corners: [] })}>{adjust.drawArea}</button>
        <button
          disabled={avoid.length >= MOST_ZONES}
          onClick={() => (draft.value = { kind: "avoid", corners: [] })}
        >
          {adjust.drawAvoid}
        </button>
      </div>
    </Section>
  );
}
