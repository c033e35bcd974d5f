import { createReadStream, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/main/base/errors.ts';
import { AlertSession, siteAt } from '../../../src/main/core/alerts/alert-session.ts';
import { decode } from '../../../src/main/core/qzss/decode.ts';
import { ReplaySession } from '../../../src/main/exercises/playback/replay-session.ts';
import { readRecording } from '../../../src/main/input/log-files/dating/replay-timeline.ts';
import { readLog } from '../../../src/main/input/log-files/reading/read-log.ts';
import { RawRecorder } from '../../../src/main/input/log-files/recording/recorder.ts';
import { recordingOfRange } from '../../../src/main/input/log-files/recording/replay-range.ts';
import { Receivers } from '../../../src/main/input/receiver/receivers.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/default-settings.ts';
import { HOUR, MINUTE } from '../../../src/shared/time.ts';
import { CANCEL, dcx, EMPTY, eew, line, tsunami } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { sfrbxFrame } from '../../support/scripted-ublox.ts';
import { chunked, FIRST, qzqsm, SECOND, THIRD } from '../formats/fixtures.ts';
import { host, tcpServer, udpPort } from '../receiver/loopback.ts';
import { eventually } from '../receiver/watched-source.ts';
import { entriesOf, read } from './reading.ts';

const AT = Date.parse('2024-01-01T07:10:00Z');
const MIDNIGHT = Date.parse('2024-01-02T00:00:00+09:00');
const sessionConfig = {
  settings: { ...DEFAULT_SETTINGS, validityMinutes: 5, sites: [siteAt({ lat: 37.39, lon: 136.9 })] },
};
const brief = (events) =>
  events.map(({ report, news, ...event }) => ({
    ...event,
    news: news.map(({ card, added, ...rest }) => ({
      ...rest,
      id: card.id,
      added: added.map(({ source }) => source.report.identity),
    })),
    report: report.identity,
  }));

function recorderIn(capMb = 10) {
  const dataDir = scratchFolder();
  const folder = join(dataDir, 'recordings');
  let now = AT;
  const recorder = new RawRecorder(dataDir, () => now);
  recorder.configure(capMb);
  const record = (at, text, track = 0, completes = true) => {
    now = at;
    recorder.record(track, Buffer.from(text), completes);
  };
  const entries = () => read(...readdirSync(folder).map((name) => readFileSync(join(folder, name))));
  return { dataDir, folder, recorder, record, entries };
}

test('a recording of live sources replays to the events of the live run', async (context) => {
  const [dataDir, server, udp] = [scratchFolder(), await tcpServer(), await udpPort()];
  await udp.free();
  const session = new AlertSession(sessionConfig);
  const live = [];
  let [now, heard] = [AT, 0];
  const onFrames = (frames) => {
    for (const { message } of frames.filter(({ type }) => type === 'message')) {
      live.push(...session.engine.hear(decode(message, now), now));
      heard++;
    }
  };
  const receivers = new Receivers({ onFrames, onChange() {} }, { dataDir, now: () => now });
  context.onTestFinished(() => receivers.stop());
  const sources = [
    { type: 'tcp', host, port: server.port },
    { type: 'udp', host, port: udp.port },
  ];
  receivers.configure({ sources, setUpReceiver: false, rawRecordingMb: 5 });
  await eventually(() => expect(receivers.view(now).sources.map(({ link }) => link.state)).toEqual(['open', 'open']));
  await eventually(() => expect(server.clients).toHaveLength(1));

  const stream = (bytes) => chunked(Buffer.from(bytes), [9]).map((piece) => server.clients[0].write(piece));
  const sendings = [
    () => stream(`# noise ${line(eew(AT))}`),
    () => stream(sfrbxFrame(eew(AT, CANCEL))),
    () => udp.send([56, ...tsunami(AT, 3, [360])]),
    () => stream(line(tsunami(AT, 3, [360]), 185, 1)),
  ];
  for (const [index, send] of sendings.entries()) {
    now += 4321;
    await send();
    await eventually(() => expect(heard).toBe(index + 1));
  }
  await receivers.stop();
  live.push(...session.engine.advance(AT + HOUR));
  expect(live.map(({ event }) => event)).toEqual(['new', 'cancel', 'new', 'end']);

  const file = createReadStream(join(dataDir, 'recordings', 'raw-2024-01-01-0001.log'));
  for (const recording of [
    await readRecording(readLog(file), { now: 0 }),
    await recordingOfRange(dataDir, [], AT, AT + HOUR),
  ]) {
    expect(brief(new ReplaySession(recording, sessionConfig).playTo(AT + HOUR))).toEqual(brief(live));
  }
});

describe('the recorder', () => {
  test('keeps the streams of two receivers apart, and starts a file at midnight in Japan', async () => {
    const { folder, recorder, record, entries } = recorderIn();
    record(MIDNIGHT - 3, qzqsm(FIRST) + qzqsm(THIRD).slice(0, 30));
    record(MIDNIGHT - 2, qzqsm(SECOND), 1);
    record(MIDNIGHT - 1, qzqsm(THIRD).slice(30, 50), 0, false);
    record(MIDNIGHT, qzqsm(THIRD).slice(50));
    await recorder.flush();
    expect(readdirSync(folder)).toEqual(['raw-2024-01-01-0001.log', 'raw-2024-01-02-0001.log']);
    expect((await entries()).map(({ message, at }) => [message, at - MIDNIGHT])).toEqual([
      [FIRST, -3],
      [SECOND, -2],
      [THIRD, 0],
    ]);
  });

  test('stays under its cap within one day, and deletes only its own oldest files', async () => {
    const { folder, recorder, record } = recorderIn(1);
    const others = ['notes.txt', 'raw-2020-01-01-0001.log'];
    mkdirSync(folder);
    for (const name of others) writeFileSync(join(folder, name), 'mine');
    for (let index = 0; index < 300; index++) record(AT + index, qzqsm(FIRST).padEnd(6000));
    await recorder.flush();
    expect(readdirSync(folder).slice(0, 2)).toEqual(others);
    const own = readdirSync(folder)
      .slice(2)
      .map((name) => join(folder, name));
    const total = own.reduce((sum, file) => sum + statSync(file).size, 0);
    expect(total).toBeLessThanOrEqual(1_000_000);
    expect(total).toBeGreaterThan(850_000);
    const times = (await read(...own.map((file) => readFileSync(file)))).map(({ at }) => at - AT);
    expect(times).toEqual(times.map((_, index) => 300 - times.length + index));
  });

  test('shows a fault while it cannot write, and then writes what waited', async () => {
    const { folder, recorder, record, entries } = recorderIn();
    writeFileSync(folder, 'in the way');
    record(AT, qzqsm(FIRST));
    await recorder.flush();
    expect(recorder.fault.text.en).toMatch(/cannot be saved.*EEXIST/);
    rmSync(folder);
    record(AT + 1, qzqsm(SECOND));
    await eventually(() => expect(recorder.fault).toBeNull());
    expect(await entries()).toMatchObject([{ message: FIRST }, { message: SECOND }]);
  });

  test('writes nothing while it is off', async () => {
    const { dataDir, recorder, record } = recorderIn(null);
    record(AT, qzqsm(FIRST));
    await recorder.flush();
    expect(readdirSync(dataDir)).toEqual([]);
  });

  test('loses only its last line to a power cut', async () => {
    const { folder, recorder, record } = recorderIn();
    record(AT, qzqsm(FIRST));
    record(AT + 1, qzqsm(SECOND));
    await recorder.flush();
    const file = join(folder, readdirSync(folder)[0]);
    const cut = createReadStream(file, { end: statSync(file).size - 41 });
    expect(await entriesOf(cut)).toMatchObject([{ message: FIRST }, { type: 'bad', line: 3 }]);
  });
});

describe('a past range', () => {
  const stored = (message, firstAt, lastAt) => ({ report: decode(message, firstAt), firstAt, lastAt });
  const warning = stored(tsunami(AT, 3, [360]), AT, AT + 3 * HOUR);

  test('has what was already on air, and nothing goes unheard while it stayed on air', async () => {
    const [since, until] = [AT + HOUR, AT + 2 * HOUR];
    const recording = await recordingOfRange(
      scratchFolder(),
      [warning, stored(eew(AT), AT, AT + MINUTE)],
      since,
      until,
    );
    expect(new ReplaySession(recording, sessionConfig).playTo(until)).toMatchObject([{ event: 'new', at: since }]);
  });

  test('has the type 44 alerts that were sent before it, and reads as receiving between rebuilt repeats', async () => {
    const since = AT + HOUR;
    const recording = await recordingOfRange(
      scratchFolder(),
      [warning, stored(dcx('l-alert', AT), AT, AT)],
      since,
      since + HOUR,
    );
    const rehearsal = new ReplaySession(recording, sessionConfig);
    rehearsal.playTo(since + MINUTE);
    expect([rehearsal.engine.views.map(({ kind }) => kind), rehearsal.receiving]).toEqual([
      ['l-alert', 'tsunami'],
      true,
    ]);
  });

  test('comes from the raw recording where there is one, and from the history around it', async () => {
    const { dataDir, recorder, record } = recorderIn();
    for (let second = 90; second <= 270; second += 30) {
      record(AT + second * 1000, line(second === 150 ? warning.report.message : EMPTY));
    }
    await recorder.flush();
    const imported = stored(dcx('l-alert', AT), AT + 200_000, AT + 200_000);
    const { moments } = await recordingOfRange(dataDir, [warning, imported], AT, AT + 8 * MINUTE);
    const secondsOf = (kind) => moments.filter(({ report }) => report.kind === kind).map(({ at }) => (at - AT) / 1000);
    expect(secondsOf('tsunami')).toEqual([0, 150, 360, 480]);
    expect(secondsOf('l-alert')).toEqual([200]);
  });

  test.each([
    [AT - HOUR, AT - 1, /No report was received from 2024-01-01 15:10:00/],
    [AT, AT - 1, /ends before it begins/],
    [0, 1e300, /no date/],
  ])('from %d to %d is refused', async (since, until, cause) => {
    const error = await recordingOfRange(scratchFolder(), [warning], since, until).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
  });
});
