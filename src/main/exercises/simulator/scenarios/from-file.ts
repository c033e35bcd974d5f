import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { reasonOf } from '../../../../shared/localized-error.ts';
import { InputError, messageOf } from '../../../base/errors.ts';
import { readRecording } from '../../../input/log-files/dating/replay-timeline.ts';
import { readLogFile } from '../../../input/log-files/reading/log-file.ts';
import { LogProblems } from '../../../input/log-files/reading/problems.ts';
import { LARGEST_PLAN_BYTES, parsePlan } from '../../test-day/plans/index.ts';
import type { Scenario } from '../scenario.ts';
import { planScenario } from './from-plan.ts';
import { logScenario } from './from-reports.ts';

/** Matches a key found in every plan and in no log. */
const PLAN_MARKER = /\bscenarios"?\s*:/;

/** Reads a plan or a log, detected by content. `name` is the file name shown to the user. */
export async function readScenario(
  file: string,
  name: string,
  now: number,
  problems = new LogProblems(),
): Promise<Scenario> {
  try {
    // Read one byte past the plan size limit, so that an oversized plan gets the right error.
    const head = await buffer(createReadStream(file, { end: LARGEST_PLAN_BYTES }));
    // Without its zero bytes, UTF-16 reads as ASCII.
    if (PLAN_MARKER.test(head.toString('latin1').replaceAll('\0', ''))) return planScenario(parsePlan(head));
    return logScenario(
      name,
      await readRecording(readLogFile(file, { origin: { name: basename(name), modifiedAt: null } }), { now, problems }),
    );
  } catch (error) {
    if (!(error instanceof InputError) && (error as NodeJS.ErrnoException).code === undefined) throw error;
    throw new InputError({
      ja: `${name} は配信計画としてもログとしても送信できません。${reasonOf(error).ja}`,
      en: `Cannot play ${name} as a plan or a log: ${messageOf(error)}`,
    });
  }
}
