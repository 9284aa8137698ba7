// The two pages for paper: a plan's brief, and a comparison. Each fits one sheet of A4 or Letter.

import type { ComponentChildren } from "preact";
import { linkTo } from "../../state/address.js";
import { assessment } from "../../state/assessing.js";
import { city, info } from "../../state/city.js";
import { proposal } from "../../state/history.js";
import { WALK_M } from "../../state/parts.js";
import { mapControls } from "../../state/view.js";
import * as format from "../../text/format.js";
import {
  caveats,
  heading,
  partsOfPlan,
  repeatsSentence,
  ridersSentence,
  standingSentence,
} from "../../text/sentences.js";
import { words } from "../../text/words.js";
import { GainsLegend } from "../legend.js";
import { Credits } from "../stage.js";
import { comparisonLink, ComparisonTable } from "../tools/kept.js";
import { CostFacts } from "../verdict/cost.js";
import { GainFacts } from "../verdict/gains.js";
import { Strip } from "../verdict/standing.js";
import { TripBars } from "../verdict/trip.js";
import { Headline } from "../verdict/verdict.js";
import { QrCode } from "./qr.js";

const MOST_PARTS = 4;

interface PageProps {
  title: string;
  note?: string;
  legend?: ComponentChildren;
  assumptions: (string | null)[];
  link: string;
  children: ComponentChildren;
}

function Page({ title, note, legend, assumptions, link, children }: PageProps) {
  const { paper, facts, summary, settings } = words();
  const { accuracy, wape_planned: error } = info.value ?? {};
  const ofModel = [
    facts.method(format.walk(WALK_M)),
    info.value?.calibrated === false && summary.rough,
    accuracy &&
      typeof error === "number" &&
      settings.accuracy(format.number(accuracy.routes), format.percent(error)),
  ];
  return (
    <article class="paper">
      <header>
        <p>
          {city.value?.name} · {format.date(new Date())}
        </p>
        <h1>{title}</h1>
        {note && <blockquote>{note}</blockquote>}
      </header>
      {mapControls.value && (
        <div class="paper-figure">
          <canvas role="img" aria-label={paper.map} />
          {legend}
        </div>
      )}
      {children}
      <footer>
        <div>
          <h2>{paper.assumptions}</h2>
          <p>{[...assumptions, ...ofModel].filter(Boolean).join(" ")}</p>
          <p>
            BiasSpan · <Credits />
          </p>
        </div>
        <QrCode link={link} />
      </footer>
    </article>
  );
}

export function Brief({ isShaded }: { isShaded: boolean }) {
  const { paper, adjust, trip, gains, standing, cost } = words();
  const { note, day, period, hourlyCost } = proposal.value;
  const [parts, within] = [partsOfPlan(), assessment.value];
  const assumptions = [
    paper.timing(adjust.days[day], adjust.periods[period]),
    within && paper.hourly(format.money(hourlyCost ?? within.cost.hourly, within.cost.currency)),
    caveats(),
  ];
  return (
    <Page
      title={heading()}
      note={note.trim()}
      legend={isShaded && <GainsLegend />}
      assumptions={assumptions}
      link={linkTo(proposal.value)}
    >
      <div>
        <Headline />
        <p>
          {parts.slice(0, MOST_PARTS).join(" ")}{" "}
          {parts.length > MOST_PARTS && paper.more(parts.length - MOST_PARTS)} <b>{ridersSentence()}</b>
        </p>
      </div>
      <div class="paper-columns">
        <section>
          <h2>{trip.titleForOthers}</h2>
          <TripBars />
        </section>
        <section>
          <h2>{gains.title}</h2>
          <GainFacts />
        </section>
        <section>
          <h2>{standing.title}</h2>
          <Strip />
          <p>
            {standingSentence()} {repeatsSentence()}
          </p>
        </section>
        <section>
          <h2>{cost.title}</h2>
          <CostFacts />
        </section>
      </div>
    </Page>
  );
}

export function Comparison() {
  return (
    <Page title={words().kept.heading(city.value?.name ?? "")} assumptions={[]} link={comparisonLink()}>
      <ComparisonTable />
    </Page>
  );
}
