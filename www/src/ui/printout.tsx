// The one-page summary, which is all that the page prints.

import { render } from "preact";
import type { Plan } from "../../api/index.js";
import { link } from "../state/address.js";
import { runsOf } from "../state/parts.js";
import { plan } from "../state/planning.js";
import { isPrinting } from "../state/settings.js";
import { mapControls } from "../state/view.js";
import { words } from "../text/words.js";
import { Facts, Summary } from "./summary.js";

/** More would not fit the page; a longer route lists its stations and every so many stops. */
const MOST_STOPS = 45;
const MOST_LINK_LETTERS = 400;

/** Frames the route on a light map first, which the browser's own Print command leaves no time for. */
export async function printSummary(): Promise<void> {
  isPrinting.value = true;
  await mapControls.value?.settle();
  print();
}

export function startPrinting(): void {
  const sheet = document.body.appendChild(document.createElement("article"));
  sheet.className = "printout";
  addEventListener("beforeprint", () => {
    render(plan.value ? <Printout of={plan.value} /> : <p>{words().frame.noRoute}</p>, sheet);
    const canvas = sheet.querySelector("canvas");
    if (canvas) mapControls.value?.copyTo(canvas);
  });
  addEventListener("afterprint", () => {
    render(null, sheet);
    isPrinting.value = false;
  });
}

function Printout({ of }: { of: Plan }) {
  const { share, stops } = words();
  const calls = runsOf(of)[0]?.properties.calls ?? [];
  const stride = Math.ceil(calls.length / MOST_STOPS);
  const listed = calls
    .filter(({ station }, index) => station !== null || index % stride === 0)
    .slice(0, 1.2 * MOST_STOPS);
  return (
    <>
      <h1>{share.heading(of.summary.city)}</h1>
      {mapControls.value && <canvas />}
      <div>
        <Summary of={of.summary} />
        <Facts of={of.summary} />
      </div>
      <section>
        <h2>{stride === 1 ? stops.title(calls.length) : stops.some(listed.length, calls.length)}</h2>
        <ol>
          {listed.map(({ name, station }, index) => (
            <li key={index}>{station === null ? name : <b>{name}</b>}</li>
          ))}
        </ol>
      </section>
      <footer>
        <p>{of.summary.attribution} · BiasSpan</p>
        {link.value.length <= MOST_LINK_LETTERS && <p>{link.value}</p>}
      </footer>
    </>
  );
}
