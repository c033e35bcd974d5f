import { createReadStream, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { decode, type Report } from '../src/main/core/qzss/decode.ts';
import { framed } from '../src/main/core/qzss/encode.ts';
import type { Message } from '../src/main/core/qzss/message.ts';
import { SCENARIOS } from '../src/main/exercises/simulator/scenarios/index.ts';
import { shifted } from '../src/main/exercises/simulator/shift-times.ts';
import { toSentence } from '../src/main/input/formats/writers.ts';
import { readLog } from '../src/main/input/log-files/reading/read-log.ts';

const CAPTURES = join(import.meta.dirname, '..', '..', 'shared', 'samples', 'receivers');
const SATELLITES = [184, 185, 186, 189];

/** Fixed, so that every run makes the same inputs. */
export const EPOCH = Date.UTC(2015, 0);
export const ORIGIN = existsSync(CAPTURES) ? 'real' : 'encoded';

async function capturedMessages(): Promise<Message[]> {
  const messages: Message[] = [];
  for (const name of readdirSync(CAPTURES).sort()) {
    if (/\.(md|ndjson)$/.test(name)) continue;
    for await (const entries of readLog(createReadStream(join(CAPTURES, name)))) {
      for (const entry of entries) if (entry.type === 'message') messages.push(entry.message);
    }
  }
  return messages;
}

const encodedMessages = (): Message[] =>
  [...SCENARIOS.values()].flatMap((scenario) => scenario.airings(EPOCH).map(({ message }) => message));

const reports = (ORIGIN === 'real' ? await capturedMessages() : encodedMessages()).flatMap(
  (message) => decode(message, EPOCH) ?? [],
);

/** Each distinct report once. Empty messages, the cheapest and commonest on air, are left out. */
export const REPORTS = [
  ...new Map(reports.filter(({ kind }) => kind !== 'empty').map((report) => [report.identity, report])).values(),
];

/** Goes round `REPORTS`. */
export const reportAt = (index: number): Report => REPORTS[index % REPORTS.length] as Report;

/** The report as if it had been issued at `at`. */
export const redated = (report: Report, at: number): Message => shifted(report, at - (report.time ?? at), at);

/** As a receiver prints it. Preamble, reserved bits and satellite change with `turn`, as on air. */
export const sentence = (message: Message, turn: number): string =>
  `${toSentence(framed(message, { turn, reserved: turn % 64 }), SATELLITES[turn % SATELLITES.length] ?? null)}\r\n`;
