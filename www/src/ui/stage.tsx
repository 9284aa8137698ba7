import { info } from "../state/city.js";
import { future, past, redo, undo } from "../state/history.js";
import { aside, basemapCredits, inspected, mapControls } from "../state/view.js";
import { words } from "../text/words.js";
import { IconButton } from "./controls.js";
import { Legend } from "./legend.js";

function toggleLayers(): void {
  aside.value = aside.value === "layers" ? null : "layers";
  inspected.value = null;
}

/** What floats over the part of the map that no panel covers. */
export function Stage() {
  const { frame } = words();
  const map = mapControls.value;
  return (
    <div class="stage">
      <div class="tools">
        <div class="card" data-waiting={!map}>
          <IconButton
            icon="layers"
            label={frame.layers}
            pressed={aside.value === "layers"}
            onClick={toggleLayers}
          />
        </div>
        {past.value.length + future.value.length > 0 && (
          <div class="card">
            <IconButton icon="undo" label={frame.undo} disabled={past.value.length === 0} onClick={undo} />
            <IconButton icon="redo" label={frame.redo} disabled={future.value.length === 0} onClick={redo} />
          </div>
        )}
        {map && (
          <div class="card zoom">
            <IconButton icon="plus" label={frame.zoomIn} onClick={() => map.zoomBy(1)} />
            <IconButton icon="minus" label={frame.zoomOut} onClick={() => map.zoomBy(-1)} />
          </div>
        )}
      </div>
      <Legend />
      <p class="credits">{[info.value?.attribution, basemapCredits.value].filter(Boolean).join(" · ")}</p>
    </div>
  );
}
