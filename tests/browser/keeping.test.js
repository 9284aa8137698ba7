// Links, reloads, downloads, printing and working offline.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { exportPlan } from "../../pkg/index.js";
import { copyOfSite, publish } from "./support/publishing.js";
import { host, linkTo, PHONE, plannerOf, PLAZA, SOUTH, visit } from "./support/site.js";
import { eventually } from "./support/visitor.js";

test("a link gives the same route on another device, and a reload keeps what can be undone", async (t) => {
  const site = await host(t);
  const sender = await visit(t, "", { site, permissions: ["clipboard-read", "clipboard-write"] });
  await sender.press("Try an example");
  await sender.planned();
  await sender.drag(sender.handles("station").first(), (await sender.route()).at(-1));
  const figures = await sender.planned();
  await sender.press("Share");
  await sender.press("Copy link");
  await sender.button("Link copied").waitFor();
  const link = await sender.page.evaluate(() => navigator.clipboard.readText());

  const neighbour = await visit(t, link.slice(site.url.length), { site, ...PHONE });
  assert.equal(await neighbour.planned(), figures);
  assert.equal(await neighbour.page.locator(".notice").count(), 0);

  await sender.page.reload();
  assert.equal(await sender.planned(), figures);
  await sender.press("Undo");
  assert.deepEqual(await sender.stations(), (await plannerOf()).example().must_visit);
});

test("a version 1 link opens", async (t) => {
  const { link, request } = JSON.parse(readFileSync(new URL("link-v1.json", import.meta.url)));
  const visitor = await visit(t, link);
  assert.match(await visitor.planned(), /Saturday/);
  assert.deepEqual(await visitor.stations(), request.points);
  assert.match(await visitor.problem("link_other_pack"), /data has changed since this link was made/);
  assert.equal(await visitor.page.locator(".notice").count(), 1);
});

test("every export downloads, and the summary prints on one page", async (t) => {
  const plan = (await plannerOf()).plan({ must_visit: [PLAZA, SOUTH], recommended: 5, max_length_km: 40 });
  const visitor = await visit(t, linkTo([PLAZA, SOUTH], "more=5&km=40"), { colorScheme: "dark" });
  const { page } = visitor;
  await visitor.press("Share");
  for (const format of ["GeoJSON", "GTFS", "GPX", "CSV"]) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: format }).click(),
    ]);
    const bytes = readFileSync(await download.path());
    const expected = Buffer.from(exportPlan(plan, format.toLowerCase()));
    assert.match(download.suggestedFilename(), new RegExp(`^coquimbo-route\\.${format}`, "i"));
    if (format === "GeoJSON") assert.deepEqual(JSON.parse(bytes).features, JSON.parse(expected).features);
    else assert.ok(bytes.equals(expected), format);
  }

  await page.evaluate(() => {
    window.print = () => (window.wasAskedToPrint = true);
    addEventListener("beforeprint", () => (window.printed = document.querySelector(".printout").textContent));
  });
  await visitor.press("Print a summary");
  await eventually(async () => assert.ok(await page.evaluate(() => window.wasAskedToPrint)));
  for (const format of ["A4", "Letter"]) {
    assert.equal((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length, 1, format);
  }
  assert.match(
    await page.evaluate(() => window.printed),
    /A new bus route for Coquimbo.*riders a weekday.*stops.*OpenStreetMap/s,
  );
});

test("after one visit the site works offline, and it picks up a newly published pack", async (t) => {
  const dir = copyOfSite(t);
  const site = await host(t, { dir });
  const visitor = await visit(t, linkTo([PLAZA, SOUTH]), { site, serviceWorkers: "allow" });
  const { page } = visitor;
  const figures = await visitor.planned();
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));

  await site.close();
  await page.reload();
  assert.equal(await visitor.planned(), figures);
  assert.ok((await visitor.drawn("minor-streets")).length > 0);

  publish(dir, "coquimbo", { name: "Coquimbo, revised" });
  await host(t, { dir, port: Number(new URL(site.url).port) });
  await page.reload();
  await visitor.problem("link_other_pack");
  assert.match(await page.title(), /^Coquimbo, revised/);
});
