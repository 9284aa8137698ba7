// A request as the fragment of a URL. Links that were sent once must open in every later release.

import type { LonLat } from "../../api/index.js";
import { BLANK, DAYS, GOALS, rounded, type Request } from "./request.js";

const VERSION = 1;
/** Every point gets a handle on the map, so a link may not hold any number of them. */
export const MOST_POINTS = 100;
export const MOST_ZONES = 20;

export interface Link {
  request: Request;
  /** The id of the pack that the link was made with. */
  pack: string | null;
  /** Whatever could be read is in `request` all the same. */
  flaw: "link_mangled" | "link_too_new" | null;
}

const writePoints = (points: LonLat[]) => points.map((point) => point.join(",")).join("~");

export function writeLink(request: Request, pack: string | null): string {
  const fields: [string, string | number | null | false][] = [
    ["v", VERSION],
    ["pack", pack && encodeURIComponent(pack)],
    [request.drawn ? "line" : "stations", writePoints(request.points)],
    ["area", request.area && writePoints(request.area)],
    ...request.avoid.map((zone): [string, string] => ["avoid", writePoints(zone)]),
    ["km", request.maxKm],
    ["headway", request.headwayMin],
    ["day", request.day !== "weekday" && request.day],
    ["goal", request.goal !== "pf" && request.goal],
    ["loop", request.loop && 1],
    ["pick", request.pickedKm],
    ["more", request.recommended],
    // Comes last, so that a link that was cut short shows it.
    ["end", 1],
  ];
  return fields
    .flatMap(([key, value]) => (value === null || value === false ? [] : `${key}=${value}`))
    .join("&");
}

/** Never throws. */
export function readLink(fragment: string): Link {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  if (String(fields) === "") return { request: BLANK, pack: null, flaw: null };
  const reader = new Reader(fields);
  const version = reader.take("v", whole(1, Infinity));
  const line = reader.take("line", (text) => reader.points(text));
  const request: Request = {
    drawn: line !== null,
    points: line ?? reader.take("stations", (text) => reader.points(text)) ?? [],
    area: reader.take("area", (text) => reader.ring(text)),
    avoid: reader.takeAll("avoid", MOST_ZONES, (text) => reader.ring(text)),
    recommended: reader.take("more", whole(0, MOST_POINTS)) ?? BLANK.recommended,
    maxKm: reader.take("km", decimal(0.1, 10_000)),
    headwayMin: reader.take("headway", decimal(1, 240)),
    day: reader.take("day", oneOf(DAYS)) ?? "weekday",
    goal: reader.take("goal", oneOf(GOALS)) ?? "pf",
    loop: reader.take("loop", oneOf(["1"])) !== null,
    pickedKm: reader.take("pick", decimal(0.001, 10_000)),
  };
  const pack = reader.take("pack", (text) => (/^[0-9a-f]{1,64}$/.test(text) ? text : null));
  const isWhole = reader.take("end", oneOf(["1"])) !== null && version !== null && reader.readEverything();
  const flaw = version !== null && version > VERSION ? "link_too_new" : isWhole ? null : "link_mangled";
  return { request, pack, flaw };
}

type Parse<T> = (text: string) => T | null;

function decimal(least: number, most: number): Parse<number> {
  return (text) => (/^-?\d+(\.\d+)?$/.test(text) && +text >= least && +text <= most ? +text : null);
}

function whole(least: number, most: number): Parse<number> {
  return (text) => (/^\d+$/.test(text) ? decimal(least, most)(text) : null);
}

function oneOf<T extends string>(choices: T[]): Parse<T> {
  return (text) => choices.find((choice) => choice === text) ?? null;
}

/** Takes fields one by one, and notes whether anything had to be left out. */
class Reader {
  private skippedSome = false;

  constructor(private readonly fields: URLSearchParams) {}

  readEverything(): boolean {
    return !this.skippedSome && String(this.fields) === "";
  }

  take<T>(key: string, parse: Parse<T>): T | null {
    return this.takeAll(key, 1, parse)[0] ?? null;
  }

  takeAll<T>(key: string, most: number, parse: Parse<T>): T[] {
    const texts = this.fields.getAll(key);
    this.fields.delete(key);
    return this.each(texts, most, parse);
  }

  points(text: string): LonLat[] {
    return this.each(text ? text.split("~") : [], MOST_POINTS, (pair) => {
      const [first = "", second = "", ...rest] = pair.split(",");
      const [lon, lat] = [decimal(-180, 180)(first), decimal(-90, 90)(second)];
      return lon === null || lat === null || rest.length > 0 ? null : rounded([lon, lat]);
    });
  }

  ring(text: string): LonLat[] | null {
    const corners = this.points(text);
    return corners.length >= 3 ? corners : null;
  }

  private each<T>(texts: string[], most: number, parse: Parse<T>): T[] {
    const values = texts
      .slice(0, most)
      .map(parse)
      .filter((value) => value !== null);
    this.skippedSome ||= values.length < texts.length;
    return values;
  }
}
