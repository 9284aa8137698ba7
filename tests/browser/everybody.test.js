// Small screens, the keyboard, screen readers, dark mode, Spanish and miles.

import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { linkTo, PHONE, PLAZA, SEA, SOUTH, visit } from "./support/site.js";
import { metres } from "./support/visitor.js";

/** No serious finding, nothing wider than the screen, and credits that nothing covers. */
async function audit({ page }, view) {
  const found = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"] });
    const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
    const overflowing = [...document.querySelectorAll(".frame, .panel, .body")].filter(
      (part) => part.scrollWidth > part.clientWidth,
    );
    const [credits, stage] = [".credits", ".stage"].map((part) =>
      document.querySelector(part).getBoundingClientRect(),
    );
    return [
      ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      ...overflowing.map(({ className }) => `${className} overflows`),
      ...(credits.height > 0 && credits.top > stage.top ? [] : ["no credits"]),
    ];
  });
  assert.deepEqual(found, [], view);
}

for (const [name, device] of [
  ["a light desktop", {}],
  ["a dark phone", { ...PHONE, colorScheme: "dark" }],
]) {
  test(`every view is accessible on ${name}`, async (t) => {
    const visitor = await visit(t, "", { ...device, script: axe.source });
    await visitor.lookAt(SEA, 12);
    const [red] = await visitor.colourAt(SEA);
    assert.equal(red < 60, device.colorScheme === "dark");
    await audit(visitor, "the first view");
    await visitor.press("Try an example");
    await visitor.planned();
    for (const button of [
      "Route",
      "Adjust",
      "Share",
      "Compare",
      "Keep this plan",
      "Compare methods",
      "Map layers",
      "Settings",
    ]) {
      await visitor.open(button);
      await audit(visitor, button);
    }
    await visitor.press("Close");
    await visitor.press("Compare");
    await visitor.page.evaluate((link) => (location.hash = link), linkTo([PLAZA, SEA], "oops=1"));
    await visitor.problem("station_off_road");
    await visitor.page.getByRole("combobox", { name: "Find a street" }).fill("balmaceda");
    await visitor.page.getByRole("listbox").waitFor();
    await audit(visitor, "a refusal, a notice and the search");
  });
}

test("the keyboard alone plans a route, and moves and removes a station", async (t) => {
  const visitor = await visit(t);
  const { keyboard } = visitor.page;
  const tabTo = async (name) => {
    for (let presses = 0; presses < 40; presses++) {
      await keyboard.press("Tab");
      if (name.test(await visitor.page.evaluate(() => document.activeElement.ariaLabel ?? ""))) return;
    }
    assert.fail(`Tab never reaches ${name}`);
  };
  await visitor.settled();
  await tabTo(/^Find a street/);
  for (const place of ["cuatro esquinas", "francisco de aguirre"]) {
    await keyboard.insertText(place);
    await visitor.page.getByRole("listbox").waitFor();
    await keyboard.press("Enter");
  }
  assert.ok((await visitor.route()).length > 0);
  const [, second] = await visitor.stations();

  await tabTo(/^Station 2/);
  await keyboard.press("ArrowRight");
  const [, moved] = await visitor.stations();
  assert.ok(moved[0] > second[0] && metres(moved, second) < 1500);
  await keyboard.press("Delete");
  assert.equal((await visitor.stations()).length, 1);
  await keyboard.press("Control+z");
  assert.equal((await visitor.stations()).length, 2);
  await keyboard.press("Enter");
  assert.equal((await visitor.stations()).length, 3, "Enter on the map adds a station");
});

test("a Spanish browser gets Spanish, and language, miles and theme are remembered", async (t) => {
  const visitor = await visit(t, linkTo([PLAZA, SOUTH], "km=1"), { locale: "es-CL" });
  const { page } = visitor;
  assert.match(await visitor.problem("limit_too_short"), /estas estaciones necesitan \d+(,\d)?\skm/);
  await page.getByRole("button", { name: /^Permitir/ }).click();
  const km = Number(
    (await visitor.planned()).match(/pasajeros por día.*?([\d,]+)\skm/s)[1].replace(",", "."),
  );
  assert.equal(await page.locator("html").getAttribute("lang"), "es");

  await visitor.press("Preferencias");
  for (const choice of ["Millas", "Oscuro", "English"]) await page.getByLabel(choice).click();
  await page.reload();
  const miles = Number((await visitor.planned()).match(/riders a weekday.*?([\d.]+)\smi\b/s)[1]);
  assert.ok(Math.abs(miles - km / 1.609) < 0.1);
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
});
