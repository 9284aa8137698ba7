// The link format, without a browser. BIASSPAN_FUZZ_TIMES lengthens the seeded fuzzing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

const load = async (name) =>
  (await runnerImport(fileURLToPath(new URL(`../../www/src/link/${name}.ts`, import.meta.url)))).module;
const [{ readLink, writeLink }, { BLANK, BLANK_ROUTE, MOST, NO_CHANGE }] = [
  await load("link"),
  await load("proposal"),
];
const fixture = JSON.parse(readFileSync(new URL("link-v1.json", import.meta.url)));
const FRAGMENT = fixture.link.slice(fixture.link.indexOf("#"));
const ROUNDS = 10_000 * Number(process.env.BIASSPAN_FUZZ_TIMES ?? 1);

/** A plan of one route, in the terms of release 1. */
function requestOf({ routes: [route], day }) {
  const { kind, points, area, avoid, recommended, maxKm, headway, goal, loop, pickedKm } = route;
  return {
    drawn: kind === "line",
    points,
    area,
    avoid,
    recommended,
    maxKm,
    headwayMin: headway,
    day,
    goal,
    loop,
    pickedKm,
  };
}

const [HERE, THERE] = fixture.request.points;
const FULL = {
  name: "<b>Costa & más</b> (1)",
  note: "Two lines,\nwith 100% + 🚌 #end=1",
  routes: [
    { ...BLANK_ROUTE, points: [HERE, THERE], names: ["", "Plaza~1, sur"], pinned: 1, headway: 7.5 },
    {
      ...BLANK_ROUTE,
      kind: "track",
      points: [HERE, THERE],
      names: ["", ""],
      headway: { am_peak: 10, midday: 20, pm_peak: 10, evening: null },
    },
  ],
  current: 1,
  changes: [
    { ...NO_CHANGE, routeId: "X 9&c2.remove=1", remove: true },
    { ...NO_CHANGE, routeId: "66", headway: 5, extendTo: HERE },
    { ...NO_CHANGE, routeId: "11", line: [HERE, THERE] },
  ],
  day: "sunday",
  period: "evening",
  hourlyCost: 61.5,
};
const FULL_FRAGMENT = writeLink(FULL, "0123abcd", [null, FULL, BLANK]);

test("version 1 links read as they always have", () => {
  const { proposal, pack, flaw } = readLink(FRAGMENT);
  assert.deepEqual([requestOf(proposal), pack, flaw], [fixture.request, "0123abcd", null]);
  const drawn = readLink(fixture.drawnLink);
  assert.deepEqual(
    [requestOf(drawn.proposal).drawn, requestOf(drawn.proposal).points[1], drawn.flaw],
    [true, [-71.235, -29.915], null],
  );
});

test("only version 1 suggests two stations unasked, and goes on doing so when it is written again", () => {
  const suggested = (link) => readLink(link).proposal.routes[0].recommended;
  const old = `v=1&stations=${HERE}&end=1`;
  assert.deepEqual(
    [old, writeLink(readLink(old).proposal, null), old.replace("v=1", "v=2")].map(suggested),
    [2, 2, 0],
  );
});

test("version 2 links read as they always have", () => {
  const { link, reading } = JSON.parse(readFileSync(new URL("link-v2.json", import.meta.url)));
  assert.deepEqual(readLink(link), reading);
});

test("a link holds all of a plan and of a comparison", () => {
  assert.deepEqual(readLink(FULL_FRAGMENT), {
    proposal: FULL,
    compared: [null, FULL, BLANK],
    pack: "0123abcd",
    flaw: null,
  });
  assert.match(FULL_FRAGMENT, /^[\w.,~%+=&-]+$/, "nothing at which a messenger would end the link");
});

test("a link that a messenger has percent-encoded reads the same", () => {
  assert.deepEqual(readLink(FRAGMENT.replaceAll(",", "%2C").replaceAll("~", "%7E")), readLink(FRAGMENT));
});

test("a link that is cut short anywhere says so", () => {
  for (let length = 2; length < FRAGMENT.length; length++) {
    assert.equal(readLink(FRAGMENT.slice(0, length)).flaw, "link_mangled", FRAGMENT.slice(0, length));
  }
});

test("what cannot be read is reported, and the rest is kept", () => {
  for (const [right, wrong] of [
    ["km=16.5", "km=1e9"],
    ["loop=1", "lop=1"],
    ["more=3", "more=3&more=4"],
    ["-29.93&", "-29.93~7,91&"],
  ]) {
    const { proposal, flaw } = readLink(FRAGMENT.replace(right, wrong));
    assert.deepEqual([flaw, proposal.routes[0].points], ["link_mangled", fixture.request.points], wrong);
  }
  const later = readLink(FRAGMENT.replace("v=1", "v=3&ferry=1"));
  assert.deepEqual([later.flaw, requestOf(later.proposal)], ["link_too_new", fixture.request]);
  assert.equal(
    readLink(`#v=1&stations=${"1,1~".repeat(100_000)}`).proposal.routes[0].points.length,
    MOST.points,
  );
});

test("any mutation of a link gives a sound plan, which survives being written and read again", () => {
  let seed = 1;
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const pieces = [
    ..."&=~,.-%#+ 0919e\u0000\ud800é",
    "%E0%A4%A",
    "NaN",
    "Infinity",
    "-0",
    "0000000",
    "<script>",
    "__proto__=",
    "&avoid=",
    "&line=",
    "9".repeat(400),
  ];
  for (let round = 0; round < ROUNDS; round++) {
    let text = round % 2 ? FRAGMENT : FULL_FRAGMENT;
    for (let edits = 1 + below(5); edits > 0; edits--) {
      const [at, from] = [below(text.length + 1), below(text.length + 1)];
      const piece = below(4) === 0 ? text.slice(from, from + below(80)) : pieces[below(pieces.length)];
      text = text.slice(0, at) + piece + text.slice(at + below(6));
    }
    const { proposal, compared, pack } = readLink(text);
    const request = requestOf(proposal);
    const rings = [...request.avoid, ...(request.area ? [request.area] : [])];
    assert.ok(request.avoid.length <= MOST.zones && rings.every((ring) => ring.length >= 3), text);
    assert.ok(
      [request.points, ...rings].flat().every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90),
      text,
    );
    assert.equal(
      JSON.stringify(readLink(writeLink(proposal, pack, compared))),
      JSON.stringify({ proposal, compared, pack, flaw: null }),
      text,
    );
  }
});
