import { info } from "../state/city.js";
import { isRoomy, language, LANGUAGES, theme, THEMES, unit, UNITS } from "../state/settings.js";
import * as format from "../text/format.js";
import { LANGUAGE_NAMES, words } from "../text/words.js";
import { Aside } from "./aside.js";
import { Choice } from "./controls.js";
import { CityPicker, OwnCityButtons } from "./header.js";

export function Settings() {
  const { settings, frame } = words();
  const { accuracy, wape_planned: error } = info.value ?? {};
  return (
    <Aside title={frame.settings}>
      <div class="section">
        {!isRoomy.value && <CityPicker />}
        <Choice
          label={settings.language}
          options={LANGUAGES}
          names={LANGUAGE_NAMES}
          value={language.value}
          onChange={(chosen) => (language.value = chosen)}
        />
        <Choice
          label={settings.unit}
          options={UNITS}
          names={settings.units}
          value={unit.value}
          onChange={(chosen) => (unit.value = chosen)}
        />
        <Choice
          label={settings.theme}
          options={THEMES}
          names={settings.themes}
          value={theme.value}
          onChange={(chosen) => (theme.value = chosen)}
        />
        <div class="row">{!isRoomy.value && <OwnCityButtons />}</div>
        <p class="help">
          {settings.privacy}{" "}
          {accuracy &&
            typeof error === "number" &&
            settings.accuracy(format.number(accuracy.routes), format.percent(error))}
        </p>
      </div>
    </Aside>
  );
}
