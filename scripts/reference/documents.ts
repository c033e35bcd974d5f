/** A kind of JSON that the program writes. Its meaning is the doc comment of its type. */
export interface Document {
  file: string;
  /** Where a program meets it, in Markdown. */
  use: string;
  module: string;
  type: string;
}

const LINES = 'src/main/hosts/cli/json-lines.ts';
const PAYLOADS = 'src/main/outputs/payload-types.ts';

const ROWS = [
  ['state', 'The result of `getState`', 'src/shared/state.ts', 'MonitorState'],
  ['state-patch', 'The `patch` of a WebSocket message', 'src/shared/api.ts', 'StatePatch'],
  ['reply', 'The body of an HTTP reply, and the `outcome` of a WebSocket reply', 'src/shared/api.ts', 'Reply'],
  ['socket-message', 'Each WebSocket message from the monitor', 'src/shared/transport.ts', 'SocketMessage'],
  ['decode', '`decode --json`', LINES, 'DecodeLine'],
  ['replay', '`replay --json`', LINES, 'ReplayEventLine'],
  ['replay-recent', '`replay --recent --json`', LINES, 'ReplayRecentLine'],
  ['replay-alerts', '`replay --alerts --json`', LINES, 'ReplayAlertLine'],
  ['check', '`check --json`', 'src/main/hosts/cli/check-line.ts', 'CheckLine'],
  ['locate', '`locate --json`', LINES, 'LocateLine'],
  ['history', '`history --json`, and the NDJSON export', 'src/main/history/export/history-record.ts', 'HistoryRecord'],
  ['history-import', '`history import --json` and `history fetch --json`', LINES, 'ImportLine'],
  ['history-salvage', '`history salvage --json`', LINES, 'SalvageLine'],
  ['contact', "A webhook's body in the JSON format, and a program's standard input", PAYLOADS, 'ContactPayload'],
  ['mqtt', 'Every MQTT topic but `raw`', PAYLOADS, 'MqttPayload'],
  ['station-packet', 'The MQTT topic `raw`', 'src/main/input/formats/station-packet.ts', 'StationPayload'],
] as const;

export const DOCUMENTS: Document[] = ROWS.map(([name, use, module, type]) => ({
  file: `${name}.json`,
  use,
  module,
  type,
}));
