import { cities, city } from "../state/city.js";
import { aside } from "../state/view.js";
import { words } from "../text/words.js";
import { IconButton } from "./controls.js";
import { Search } from "./search.js";

function goTo(slug: string): void {
  const url = new URL(location.href);
  url.searchParams.set("city", slug);
  // A link to a city under a wrong name keeps its stations; another city's are of no use.
  if (city.value) url.hash = "";
  location.assign(url);
}

export function Header() {
  const { frame } = words();
  const inSettings = aside.value === "settings";
  return (
    <header class="header card">
      <h1>
        <img src="icon.svg" alt="BiasSpan" width="28" height="28" />
      </h1>
      <select
        aria-label={frame.city}
        value={city.value?.slug ?? ""}
        onChange={({ currentTarget: picker }) => {
          goTo(picker.value);
          // The Back button may bring this very page back.
          picker.value = city.value?.slug ?? "";
        }}
      >
        {!city.value && (
          <option value="" disabled>
            {frame.city}
          </option>
        )}
        {cities.value.map(({ slug, name }) => (
          <option key={slug} value={slug}>
            {name}
          </option>
        ))}
      </select>
      <IconButton
        icon="settings"
        label={frame.settings}
        pressed={inSettings}
        onClick={() => (aside.value = inSettings ? null : "settings")}
      />
      <Search />
    </header>
  );
}
