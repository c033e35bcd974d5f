// Shows that the property tests of the alert rules can fail. It puts back one old fault at a time, in memory only,
// and names the rules that catch it.
import { startVitest } from 'vitest/node';

const TESTS = 'test/core/alerts/rules';

const FAULTS = [
  {
    name: 'A cancellation withdraws reports newer than itself',
    file: 'alerts/reports/cancellation.ts',
    right: 'if (rule.cancelsWholeKind) return older.map(',
    wrong: 'if (rule.cancelsWholeKind) return entries.map(',
  },
  {
    name: 'A cancellation withdraws an area whatever it repeats of it',
    file: 'alerts/reports/cancellation.ts',
    right: 'const namesStory =',
    wrong: 'if (cancellation) return older.map((entry) => ({ entry, isFinal: true }));\nconst namesStory =',
  },
  {
    name: 'A catch-all code is a definite area',
    file: 'qzss/area.ts',
    right: '(CATCH_ALLS[area.scheme]?.(area.code) ?? false)',
    wrong: 'false',
  },
  {
    name: 'A report that looks late is dropped on any clock',
    file: 'alerts/reports/expiry.ts',
    right: '!verified || (computerAhead !== 0',
    wrong: '(computerAhead !== 0',
  },
  {
    name: 'A warning that goes off air is forgotten',
    file: 'alerts/reports/ageing.ts',
    right: 'entry.hasLifting && !report.drill',
    wrong: 'false',
  },
  {
    name: 'A lifting looks only at its own alert',
    file: 'alerts/notifier.ts',
    right: 'other.kind === kind && other.id.drill === id.drill',
    wrong: 'other.id === id',
  },
  {
    name: 'Sites are compared by name',
    file: 'alerts/new-warnings.ts',
    right: 'notified.site.id === warning.site.id',
    wrong: 'notified.site.name.en === warning.site.name.en',
  },
  {
    name: 'Every update pops up',
    file: 'alerts/notifier.ts',
    right: 'policy.settings.popupEveryUpdate',
    wrong: 'true',
  },
  {
    name: 'A drill cancels real alerts too',
    file: 'alerts/reports/tracker.ts',
    right: ' && id.drill === own.id.drill',
    wrong: '',
  },
];

async function rulesBrokenBy({ name, file, right, wrong }) {
  let isPutBack = false;
  function transform(code, id) {
    if (!id.endsWith(`/${file}`) || !code.includes(right)) return null;
    isPutBack = true;
    return code.replace(right, wrong);
  }
  const plugins = [{ name: 'old-fault', enforce: 'pre', transform }];
  // Without the config file, whose projects would not get the plugin.
  const options = { config: false, watch: false, reporters: [{}], testTimeout: 60_000 };
  const vitest = await startVitest('test', [TESTS], options, { plugins });
  const testsThat = (state) => vitest.state.getTestModules().flatMap((module) => [...module.children.allTests(state)]);
  const [passed, failed] = [testsThat('passed'), testsThat('failed')];
  await vitest.close();
  if (passed.length + failed.length === 0) throw new Error('No test ran. Use "npm run test:old-faults".');
  if (!isPutBack) throw new Error(`"${name}" no longer fits ${file}.`);
  return failed.map((test) => test.name.split(' ')[1]);
}

let missed = 0;
for (const fault of FAULTS) {
  const rules = await rulesBrokenBy(fault);
  missed += Number(rules.length === 0);
  console.log(`${fault.name}: ${rules.length > 0 ? `caught by rule ${rules.join(', ')}` : 'NOT CAUGHT'}`);
}
process.exitCode = missed > 0 ? 1 : 0;
