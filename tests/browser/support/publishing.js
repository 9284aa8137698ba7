// Publishes cities into a copy of the built site, with the command line.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DIST, ROOT } from "./site.js";

const biasspan = (...args) =>
  execFileSync(process.env.BIASSPAN_BIN ?? `${ROOT}target/release/biasspan`, args, { stdio: "pipe" });

export function copyOfSite(t) {
  const dir = mkdtempSync(join(tmpdir(), "biasspan-site-"));
  t.after(() => rmSync(dir, { recursive: true }));
  cpSync(DIST, dir, { recursive: true });
  return dir;
}

/** Publishes the built-in city's files, and any `files` of its own, under other `settings`. */
export function publish(site, slug, settings, files = {}) {
  const folder = join(site, `source-${slug}`);
  cpSync(`${ROOT}cities/coquimbo`, folder, { recursive: true });
  const all = { streets: "streets.osm.pbf", population: "population.geojson", ...settings };
  const toml = Object.entries(all).map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`);
  for (const [name, text] of Object.entries({ ...files, "city.toml": toml.join("") }))
    writeFileSync(join(folder, name), text);
  biasspan("pack", join(folder, "city.toml"), "-o", join(folder, `${slug}.pack`));
  biasspan("publish", join(folder, `${slug}.pack`), "--site", site);
}
