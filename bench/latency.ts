import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { REPORT_CLASS } from '../src/main/core/qzss/dcr/category.ts';
import { dayClockOf, reportTimeOf } from '../src/main/core/qzss/dcr/dates.ts';
import { encode } from '../src/main/core/qzss/encode.ts';
import { mapAtRest, type Screen, withScreen } from './browser.ts';
import { HAS_ELECTRON, NO_RIG, withDesktop } from './desktop.ts';
import { type Figure, numeral, percentile, under } from './figures.ts';
import { stampedLog } from './inputs.ts';
import { sentence } from './messages.ts';
import { withPacedReceiver } from './paced-receiver.ts';
import { HAS_MAP_DATA, loadMapData, uploadFile } from './uploads.ts';

const SAMPLES = 100;
const PACED_SAMPLES = 50;
/** Enough to outlast the samples. */
const IMPORTED = 1_000_000;
const CLOCK_TRIES = 30;
/** Clearing one sample leaves the page frames to draw and garbage to collect. */
const SETTLING_MS = 500;
const HANDS_OFF_MS = 200;
const MAP_REBUILD_MS = 5000;
const FRAME_MS = 1000 / 60;

/** Runs in the page. Element Timing tells when a frame was presented, which an animation-frame callback cannot. */
function watchPopups(): number[] {
  const presented: number[] = [];
  new MutationObserver(() => {
    const heading = document.querySelector('[data-testid=popup] h2:not([elementtiming])');
    heading?.setAttribute('elementtiming', 'popup');
  }).observe(document.body, { childList: true, subtree: true });
  new PerformanceObserver((list) => {
    for (const { startTime } of list.getEntries()) presented.push(startTime);
  }).observe({ type: 'element' });
  return presented;
}

/** How far the page's clock is ahead of ours, by the quickest of some round trips. */
async function clockLead(page: Page): Promise<number> {
  let best = { trip: Number.POSITIVE_INFINITY, lead: 0 };
  for (let tries = 0; tries < CLOCK_TRIES; tries++) {
    const began = performance.now();
    const theirs = await page.evaluate(() => performance.now());
    const trip = performance.now() - began;
    if (trip < best.trip) best = { trip, lead: theirs - began - trip / 2 };
  }
  return best.lead;
}

/** Drills, because they can be cleared between samples. Each `turn` is another report. */
function earlyWarning(turn: number): string {
  const now = Date.now();
  const header = { reportClass: REPORT_CLASS.drill, reportTime: reportTimeOf(now), origin: dayClockOf(now) };
  const quake = { depth: 10 + turn, magnitude: 74, epicentre: 390, intensityLower: 9, intensityUpper: 11 };
  return sentence(encode('eew', { ...header, ...quake, notices: [201], regions: [20, 21, 22, 62] }), turn);
}

async function sample({ page, send, request }: Screen, count = SAMPLES): Promise<number[]> {
  const seen = await page.evaluateHandle(watchPopups);
  const lead = await clockLead(page);
  const delays: number[] = [];
  for (let turn = 0; turn < count; turn++) {
    const line = earlyWarning(turn);
    // Waiting on the page ends at a frame; this spreads the samples over the time between two.
    await pause(SETTLING_MS + (FRAME_MS * turn) / count);
    const sent = performance.now() + lead;
    send(line);
    // Asking the page anything sooner would take processor time from what is being measured.
    await pause(HANDS_OFF_MS);
    const sighting = await page.waitForFunction(([all, index]) => all[index], [seen, turn] as const, { polling: 100 });
    delays.push(Number(await sighting.jsonValue()) - sent);
    // Only between samples: the map's flight back would only lengthen the run.
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await request('clearDrills', null);
    await page.getByTestId('popup').waitFor({ state: 'detached' });
    await mapAtRest(page);
    await page.emulateMedia({ reducedMotion: 'no-preference' });
  }
  return delays;
}

async function sampleWhileImporting(screen: Screen): Promise<number[]> {
  const upload = await uploadFile(screen.request, await stampedLog(IMPORTED));
  await screen.request('importUpload', { upload, name: 'benchmark', at: null, modifiedAt: null });
  const delays = await sample(screen);
  const [job] = (await screen.request('getState', null)).history.imports;
  if (job?.state !== 'running') throw new Error(`The import did not last through the samples: ${job?.state}.`);
  return delays;
}

async function sampleWithMapData(screen: Screen): Promise<number[]> {
  await loadMapData(screen.request);
  // New data makes the page build its map again.
  await pause(MAP_REBUILD_MS);
  await mapAtRest(screen.page);
  return sample(screen);
}

function figureOf(condition: string, delays: number[], limit: number): Figure {
  const [median, p99, worst] = [percentile(delays, 50), percentile(delays, 99), percentile(delays, 100)];
  const first = delays[0] ?? Number.NaN;
  return {
    ...under(`Popup on the screen, ${condition}: p99`, p99, limit, 'ms'),
    value: `${numeral(p99)} ms (median ${numeral(median)}, worst ${numeral(worst)}, first ${numeral(first)})`,
  };
}

async function* latencyIn(host: string, open: typeof withScreen): AsyncGenerator<Figure> {
  // Made beforehand, since that would hold up the serial line.
  await stampedLog(IMPORTED);
  yield figureOf(host, await open(sample), 50);
  if (HAS_MAP_DATA) yield figureOf(`${host}, all map data`, await open(sampleWithMapData), 50);
  yield figureOf(`${host}, importing`, await open(sampleWhileImporting), 100);
}

export async function* desktop(): AsyncGenerator<Figure> {
  if (HAS_ELECTRON) yield* latencyIn('desktop', withDesktop);
  else yield { name: 'Popup on the screen, desktop', value: NO_RIG };
}

/** From the transmit buffer of a u-blox that sends at its real byte rate, so the time on the line is included. */
export async function* receiver(): AsyncGenerator<Figure> {
  const delays = await withScreen((screen) => sample(screen, PACED_SAMPLES), withPacedReceiver);
  yield figureOf("browser, from a u-blox M8's buffer", delays, 150);
}

export const latency = (): AsyncGenerator<Figure> => latencyIn('browser', withScreen);
