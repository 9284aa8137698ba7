import { rampOf } from "../map/palette.js";
import { shading } from "../state/settings.js";
import { bands } from "../state/view.js";
import * as format from "../text/format.js";
import { words } from "../text/words.js";

/** The key to the shaded layer, if one is shown. */
export function Legend() {
  const name = shading.value;
  const least = bands.value[name];
  if (name === "none" || !least) return null;
  const text = (value: number) =>
    name === "far_from_stops" ? format.walk(value) : format.number(value, { maximumSignificantDigits: 2 });
  return (
    <figure class="legend card">
      <figcaption>{words().layers.legends[name]}</figcaption>
      <ol>
        {least.map((value, band) => (
          <li key={band} style={{ borderColor: rampOf(name)[band] }}>
            {text(value)}
            {band === least.length - 1 && "+"}
          </li>
        ))}
      </ol>
    </figure>
  );
}
