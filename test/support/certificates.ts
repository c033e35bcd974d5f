import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './scratch.ts';
import { systemTool } from './system-tool.ts';

/** A new authority, and its certificate for a server at `address`. */
export function privateAuthority(context, address = '127.0.0.1') {
  const [openssl, folder] = [systemTool(context, 'openssl'), scratchFolder()];
  const make = (name, ...more) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', `${name}.key`];
    const args = ['req', '-x509', '-days', '2', '-subj', `/CN=Test ${name}`, '-out', `${name}.crt`, ...key, ...more];
    execFileSync(openssl, args, { cwd: folder, stdio: 'pipe' });
  };
  make('ca');
  const extensions = [`subjectAltName=IP:${address}`, 'basicConstraints=CA:FALSE'].flatMap((each) => ['-addext', each]);
  make('server', '-CA', 'ca.crt', '-CAkey', 'ca.key', ...extensions);
  const files = { ca: join(folder, 'ca.crt'), cert: join(folder, 'server.crt'), key: join(folder, 'server.key') };
  // Started by root, mosquitto reads them as a user of its own.
  chmodSync(folder, 0o755);
  chmodSync(files.key, 0o644);
  return { files, ca: readFileSync(files.ca), cert: readFileSync(files.cert), key: readFileSync(files.key) };
}
