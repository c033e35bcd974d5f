import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Each data folder is a separate monitor, so each has its own login entry. */
export const loginName = (dataDir: string): string =>
  `qzss-monitor-${createHash('sha256').update(dataDir).digest('hex').slice(0, 8)}`;

/** The Desktop Entry Specification escapes twice: once for the quotes, and once for the file. */
const execWord = (word: string): string =>
  `"${word.replace(/["`$\\]/g, '\\$&')}"`.replaceAll('\\', '\\\\').replaceAll('%', '%%').replaceAll('\n', '\\n');

export const autostartEntry = (name: string, command: readonly string[]) => ({
  file: join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'autostart', `${name}.desktop`),
  text: `[Desktop Entry]\nType=Application\nName=QZSS Monitor\nExec=${command.map(execWord).join(' ')}\n`,
});

const plistString = (word: string): string =>
  `<string>${word.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`)}</string>`;

/** Uses a launch agent, because a macOS login item takes no arguments and would open Electron without this app. */
export const launchAgent = (name: string, command: readonly string[]) => ({
  file: join(homedir(), 'Library', 'LaunchAgents', `${name}.plist`),
  text: `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict>
<key>Label</key>${plistString(name)}
<key>ProgramArguments</key><array>${command.map(plistString).join('')}</array>
<key>RunAtLoad</key><true/>
</dict></plist>
`,
});
