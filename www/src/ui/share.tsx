import { useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { ExportFormat } from "../../api/index.js";
import { faultOf } from "../engine/fault.js";
import { link } from "../state/address.js";
import { city, engine } from "../state/city.js";
import { isPlanning, plan, refusal } from "../state/planning.js";
import { words } from "../text/words.js";
import { Section } from "./controls.js";
import { printSummary } from "./printout.js";

const FORMATS: [ExportFormat, name: string, ending: string][] = [
  ["geojson", "GeoJSON", "geojson"],
  ["gtfs", "GTFS", "gtfs.zip"],
  ["gpx", "GPX", "gpx"],
  ["csv", "CSV", "csv"],
];

/** Time for the browser to start reading the file. */
const DOWNLOAD_MS = 60_000;

async function download(format: ExportFormat, ending: string): Promise<void> {
  if (!plan.value || !engine.value) return;
  try {
    const file = await engine.value.call("exportPlan", { plan: { ...plan.value, alternatives: [] }, format });
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), {
      href,
      download: `${city.value?.slug ?? "new"}-route.${ending}`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  } catch (error) {
    refusal.value = faultOf(error);
  }
}

export function Share() {
  const { share } = words();
  const field = useRef<HTMLInputElement>(null);
  const copied = useSignal("");
  const url = link.value;
  const isReady = plan.value !== null && !isPlanning.value;
  const copy = async () => {
    // Where the clipboard is barred, as in some iframes, the link is left selected to be copied by hand.
    field.current?.select();
    await navigator.clipboard.writeText(url);
    copied.value = url;
  };
  const ignore = () => undefined;
  return (
    <>
      <Section title={share.link} help={share.help}>
        <input
          type="text"
          readOnly
          aria-label={share.link}
          value={url}
          ref={field}
          onFocus={() => field.current?.select()}
        />
        <div class="row">
          <button class="primary" aria-live="polite" onClick={() => void copy().catch(ignore)}>
            {copied.value === url ? share.copied : share.copy}
          </button>
          {"share" in navigator && (
            <button
              onClick={() =>
                void navigator.share({ title: share.heading(city.value?.name ?? ""), url }).catch(ignore)
              }
            >
              {share.send}
            </button>
          )}
        </div>
      </Section>
      <Section title={share.download}>
        <div class="downloads">
          {FORMATS.map(([format, name, ending]) => (
            <button key={format} disabled={!isReady} onClick={() => void download(format, ending)}>
              {name} <small>{share.formats[format]}</small>
            </button>
          ))}
        </div>
        <button disabled={!isReady} onClick={() => void printSummary()}>
          {share.print}
        </button>
      </Section>
    </>
  );
}
