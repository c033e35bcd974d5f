import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Command } from 'commander';
import { SECOND } from '../../shared/time.ts';
import { InputError } from '../input-error.ts';
import { timedLog } from '../simulator/log-writer.ts';
import { SCENARIOS } from '../simulator/scenarios/index.ts';
import { schedule } from '../simulator/schedule.ts';
import { timeOption } from './input.ts';
import { systemLanguage } from './output.ts';

const NAMES = [...SCENARIOS.keys()].join(', ');
const PRN = 184;

async function run(name: string, flags: { out: string; start?: number }): Promise<void> {
  const scenario = SCENARIOS.get(name);
  if (!scenario) throw new InputError(`There is no scenario "${name}". The scenarios are ${NAMES}.`);
  const start = flags.start ?? scenario.originalStart ?? Math.ceil(Date.now() / SECOND) * SECOND;
  await pipeline(timedLog(schedule(scenario.airings(start)), PRN), createWriteStream(flags.out));
  if (scenario.caveat) console.error(scenario.caveat[systemLanguage()]);
}

export const simulateCommand = (): Command =>
  new Command('simulate')
    .description('write a broadcast as a log')
    .argument('<scenario>', NAMES)
    .requiredOption('--out <file>', 'the log to write')
    .addOption(timeOption('--start <time>', "when it begins (default: the scenario's own time)"))
    .action(run);
