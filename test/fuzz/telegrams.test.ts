import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AlertSession } from '../../src/main/core/alerts/alert-session.ts';
import {
  codeHeading,
  FrameReader,
  pack,
  unpack,
  writeFrame,
  xmlHeading,
} from '../../src/main/core/jma/socket/index.ts';
import {
  cancelOf,
  parseCode,
  parseXml,
  warningsFrom,
  writeCode,
  writeXml,
} from '../../src/main/core/jma/telegram/index.ts';
import { readEarthquake, summaryOf } from '../../src/main/exercises/telegram-sender/earthquake-folder.ts';
import { readSendTimes } from '../../src/main/exercises/telegram-sender/send-times.ts';
import { PartAssembler } from '../../src/main/input/telegram-lines/part-assembler.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/default-settings.ts';
import { HOUR } from '../../src/shared/time.ts';
import { PROJECT } from '../support/requirements.ts';
import { forecast } from '../support/telegrams.ts';
import { checkWhole, fuzz, mutated, PATIENCE } from './fuzz.ts';
import { HARMLESS_SETTINGS } from './samples.ts';

const EXAMPLE = join(PROJECT, 'resources', 'example-earthquake');
const FILES = readdirSync(EXAMPLE, { recursive: true })
  .filter((path) => path.includes('.'))
  .sort()
  .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(EXAMPLE, path))]);

const FORECAST = forecast(Date.parse('2026-01-15T01:00:00Z'));
const [{ warning: WARNING }] = warningsFrom([FORECAST]);
const REALTIME = parseCode(FILES.findLast(([path]) => path.includes('Real'))[1].toString());
const TELEGRAMS = [
  [FORECAST, 'VXSE44'],
  [FORECAST, 'VXSE45'],
  [WARNING, 'VXSE43'],
  [REALTIME, 'VXSE47'],
  [cancelOf(FORECAST, FORECAST.issuedAt), 'VXSE44'],
];
const FORMS = {
  code: { parse: parseCode, texts: TELEGRAMS.map(([telegram]) => writeCode(telegram)) },
  xml: { parse: parseXml, texts: TELEGRAMS.map(([telegram, product]) => writeXml(telegram, product)) },
};

const CONDITIONS = {
  settings: { ...DEFAULT_SETTINGS, sites: HARMLESS_SETTINGS.sites },
  stations: new Map(REALTIME.stations.map(({ code }) => [code, { lat: 33.55, lon: 133.55 }])),
};

test.for(Object.keys(FORMS))('a damaged %s telegram is refused, or tracked to its end', PATIENCE, async (form) => {
  const { parse, texts } = FORMS[form];
  await fuzz(
    form,
    1500,
    (dice) => mutated(dice.pick(texts), dice).toString(),
    (text, dice) => {
      const telegram = parse(text);
      checkWhole(telegram);
      if (telegram.type === 'test') return;
      const { engine } = new AlertSession(CONDITIONS);
      if (dice.oneIn(2)) engine.hearTelegram(FORECAST, FORECAST.issuedAt);
      engine.hearTelegram(telegram, telegram.issuedAt);
      checkWhole(engine.views);
      engine.advance(telegram.issuedAt + HOUR);
      checkWhole(engine.views);
    },
  );
});

test('a damaged frame of the socket procedure is read or refused', PATIENCE, async () => {
  const frames = [3, 4].flatMap((bch) => [
    pack({ kind: 'code', heading: codeHeading('forecast', 'tokyo'), body: FORMS.code.texts[0], bch, sequence: 1 }),
    pack({ kind: 'xml', heading: xmlHeading('forecast', 'tokyo', 0), body: FORMS.xml.texts[0], bch, sequence: 1 }),
  ]);
  const make = (dice) => {
    const { type, payload } = dice.pick(frames);
    if (dice.oneIn(4)) return mutated(writeFrame({ type, payload }), dice);
    const cut = dice.pick([40, payload.length]);
    return writeFrame({
      type,
      payload: Buffer.concat([mutated(payload.subarray(0, cut), dice), payload.subarray(cut)]),
    });
  };
  const parts = new PartAssembler(() => {});
  await fuzz('socket', 2000, make, (bytes) => {
    for (const frame of new FrameReader().push(bytes)) {
      const { kind, body, bch } = unpack(frame);
      const whole = kind === 'code' ? parts.add(body, bch) : body;
      if (whole !== null) checkWhole(FORMS[kind]?.parse(whole));
    }
  });
});

test('a damaged sendtime.csv is read or refused', PATIENCE, async () => {
  const texts = [readFileSync(join(EXAMPLE, 'sendtime.csv')), '1,10:00:12\n2,10:00:13.5\n3,10:01:00\n'];
  const make = (dice) => mutated(dice.pick(texts), dice).toString();
  await fuzz('times', 1000, make, (text) => checkWhole([...readSendTimes(text)]));
});

test("an earthquake's folder with a damaged file is read or refused", PATIENCE, async () => {
  const make = (dice) => {
    const [path, bytes] = dice.pick(FILES);
    return [path, mutated(bytes, dice).toString('latin1')];
  };
  await fuzz('folder', 100, make, ([damaged, text]) => {
    const files = FILES.map(([path, bytes]) => [path, path === damaged ? Buffer.from(text, 'latin1') : bytes]);
    checkWhole(summaryOf(readEarthquake('example', files)));
  });
});

test('a report number too long to be exact is refused, not read as Infinity', () => {
  expect(() => readSendTimes(`1,10:00:12\n${'3'.repeat(400)},10:00:13\n`)).toThrow(/line 2.*not a report number/);
});
