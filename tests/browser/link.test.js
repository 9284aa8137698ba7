// The link format, without a browser. BIASSPAN_FUZZ_TIMES lengthens the seeded fuzzing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";

const source = fileURLToPath(new URL("../../www/src/link/link.ts", import.meta.url));
const { readLink, writeLink, MOST_POINTS, MOST_ZONES } = (await runnerImport(source)).module;
const fixture = JSON.parse(readFileSync(new URL("link-v1.json", import.meta.url)));
const FRAGMENT = fixture.link.slice(fixture.link.indexOf("#"));
const ROUNDS = 20_000 * Number(process.env.BIASSPAN_FUZZ_TIMES ?? 1);

test("version 1 links read as they always have", () => {
  assert.deepEqual(readLink(FRAGMENT), { request: fixture.request, pack: "0123abcd", flaw: null });
  const { request, flaw } = readLink(fixture.drawnLink);
  assert.deepEqual([request.drawn, request.points[1], flaw], [true, [-71.235, -29.915], null]);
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
    const { request, flaw } = readLink(FRAGMENT.replace(right, wrong));
    assert.deepEqual([flaw, request.points], ["link_mangled", fixture.request.points], wrong);
  }
  const later = readLink(FRAGMENT.replace("v=1", "v=2&ferry=1"));
  assert.deepEqual([later.flaw, later.request], ["link_too_new", fixture.request]);
  assert.equal(readLink(`#v=1&stations=${"1,1~".repeat(100_000)}`).request.points.length, MOST_POINTS);
});

test("any mutation of a link gives a sound request, which survives being written and read again", () => {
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
    let text = FRAGMENT;
    for (let edits = 1 + below(5); edits > 0; edits--) {
      const [at, from] = [below(text.length + 1), below(text.length + 1)];
      const piece = below(4) === 0 ? text.slice(from, from + below(80)) : pieces[below(pieces.length)];
      text = text.slice(0, at) + piece + text.slice(at + below(6));
    }
    const { request, pack } = readLink(text);
    const rings = [...request.avoid, ...(request.area ? [request.area] : [])];
    assert.ok(request.avoid.length <= MOST_ZONES && rings.every((ring) => ring.length >= 3), text);
    assert.ok(
      [request.points, ...rings].flat().every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90),
      text,
    );
    assert.equal(
      JSON.stringify(readLink(writeLink(request, pack))),
      JSON.stringify({ request, pack, flaw: null }),
      text,
    );
  }
});
