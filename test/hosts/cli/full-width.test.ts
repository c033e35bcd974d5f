import { expect, test } from 'vitest';
import { historyCommand } from '../../../src/main/hosts/cli/history.ts';
import { sendEewCommand } from '../../../src/main/hosts/cli/send-eew.ts';
import { serveCommand } from '../../../src/main/hosts/cli/serve.ts';
import { simulateCommand } from '../../../src/main/hosts/cli/simulate.ts';

const fullWidth = (text) =>
  text.replace(/[\d,.:@-]/g, (character) => String.fromCharCode(character.charCodeAt(0) + 0xfee0));

function optionsOf(create, flags, typed) {
  const command = create().exitOverride();
  command.parseOptions(flags.split(' ').map((word) => (word.startsWith('--') ? word : typed(word))));
  return command.opts();
}

test.each([
  ['--port 80 --baud 9600 --site -33.8,151.2 --host 127.0.0.1', serveCommand],
  ['--prefecture 17 --since 2024-01-01T16:10 --kind eew,j-alert', historyCommand],
  ['--listen 7000 --host 127.0.0.1 --speed 0.5 --satellites 184,185 --loss 0.1 --corrupt 0.2', simulateCommand],
  ['--seed 7 --repeat 5 --cancel-after 9 --baud 9600 --with demo@2026-02-18T05:00', simulateCommand],
  ['--listen 127.0.0.1:7000 --realtime 7001 --bch 3 --health 1.5 --with example@2027-02-18T05:00', sendEewCommand],
])('%s means the same in full-width characters', (flags, create) => {
  expect(optionsOf(create, flags, fullWidth)).toEqual(optionsOf(create, flags, String));
});
