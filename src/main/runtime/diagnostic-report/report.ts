import { release } from 'node:os';
import { version } from '../../../../package.json';
import type { Finding } from '../../../shared/health-api.ts';
import type { LinkStatus, SourceView } from '../../../shared/receiver.ts';
import { sourceName } from '../../../shared/sources.ts';
import type { MonitorState } from '../../../shared/state.ts';
import { SECOND } from '../../../shared/time.ts';
import type { FoundPort } from '../../input/receiver/serial/linux-ports.ts';
import type { DialogueStep, SourceTrace } from '../../input/receiver/source-trace.ts';
import { anonymousPath } from './anonymous-path.ts';
import { bytesInHex, describeFrame } from './describe-frame.ts';

interface ReportInput {
  state: Pick<MonitorState, 'settings' | 'reception' | 'faults' | 'clock'>;
  findings: Finding[];
  /** Null if they could not be listed. */
  ports: FoundPort[] | null;
  traces: { path: string; trace: SourceTrace }[];
  /** The time on the traces' clock. */
  steady: number;
}

/** An id's first word. The rest of the id, and any text, can name a site, a host, a folder or an output. */
const kindOf = (id: string): string => /^(?:diagnosis:)?[a-z]+(?:-[a-z]+)?/.exec(id)?.[0] ?? 'other';

function describeLink(link: LinkStatus): string {
  if (link.state === 'open') return `open, baud ${link.baud}, model ${link.model}, set-up ${link.setUp}`;
  if (link.state === 'finding-baud') return `trying baud ${link.baud}`;
  return link.state === 'failed' ? `failed, ${link.cause}` : link.state;
}

function describeStep(step: DialogueStep): string {
  if ('status' in step) return describeLink(step.status);
  return 'sent' in step ? `> ${bytesInHex(step.sent)}` : `< ${describeFrame(step.received)}`;
}

/**
 * What a developer needs to see how a real receiver behaves, as JSON for a person to read before sending it.
 * Every value is picked by name, so a setting or field that is added later stays out.
 */
export function diagnosticReport({ state, findings, ports, traces, steady }: ReportInput): string {
  const { settings, reception, faults, clock } = state;
  const secondsAgo = (at: number): string => ((at - steady) / SECOND).toFixed(3);

  function describeSource({ link, state, isLineFull = false, counts, satellites }: SourceView) {
    const source = settings.sources.find((each) => sourceName(each) === link.path);
    const trace = traces.find(({ path }) => path === link.path)?.trace;
    return {
      path: anonymousPath(link.path),
      listedPort: ports?.findIndex(({ path, otherPaths }) => path === link.path || otherPaths?.includes(link.path)),
      givenBaud: source?.type === 'serial' ? source.baud : null,
      link: describeLink(link),
      state,
      isLineFull,
      counts,
      satellites: satellites.map(({ prn, current, strength }) => ({ prn, current, strength })),
      dialogue: trace?.dialogue.map((step) => `${secondsAgo(step.at)} ${describeStep(step)}`),
      lastMinute: trace?.lastMinute(steady).map(({ at, frame }) => `${secondsAgo(at)} ${describeFrame(frame)}`),
    };
  }

  const { node, electron, chrome } = process.versions;
  const report = {
    savedAt: new Date(clock.at).toISOString(),
    // A kernel's own suffix can contain the name of whoever built it.
    system: { platform: process.platform, release: /^[\d.]*/.exec(release())?.[0], arch: process.arch },
    versions: { monitor: version, node, electron, chrome },
    setUpReceiver: settings.setUpReceiver,
    faults: faults.map(({ id }) => kindOf(id)),
    diagnosis: findings.map(({ id, state }) => `${kindOf(id)}: ${state}`),
    ports: ports?.map(({ path, vendorId, productId }) => ({ path: anonymousPath(path), vendorId, productId })),
    sources: reception.sources.map(describeSource),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
