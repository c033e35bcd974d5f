import type { MonitorState } from '../../../shared/state.ts';
import type { Handlers } from '../../base/request-handlers.ts';
import { findPorts } from '../../input/receiver/ports.ts';
import type { Receivers } from '../../input/receiver/receivers.ts';
import { diagnosticReport } from '../diagnostic-report/report.ts';
import type { Health } from '../health/health.ts';

export const diagnosticReportHandlers = (
  readState: () => MonitorState,
  receivers: Receivers,
  health: Health,
): Handlers<'getDiagnosticReport'> => ({
  async getDiagnosticReport() {
    // The report is most needed where the serial driver does not load.
    const [ports, { findings }] = await Promise.all([findPorts().catch(() => null), health.handlers.getDiagnosis()]);
    const { steady, sources } = receivers.details();
    return diagnosticReport({ state: readState(), findings, ports, traces: sources, steady });
  },
});
