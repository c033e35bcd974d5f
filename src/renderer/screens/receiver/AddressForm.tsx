import { type ReactNode, useState } from 'react';
import type { ZodSafeParseResult } from 'zod';
import { LOOPBACK } from '../../../shared/sources.ts';
import { AsciiInput } from '../../ui/AsciiInput.tsx';
import { useText } from '../../ui/appearance.ts';
import { Field } from '../../ui/Fields.tsx';

const LOOPBACK_ADDRESS = /^(?:127\.|::1$)/;

interface AddressFormProps<Settings> {
  listens: boolean;
  defaultPort?: number;
  /** The warning shown when listening on an address other than loopback. */
  caution: string;
  action: string;
  parse(address: { host: string; port: number }): ZodSafeParseResult<Settings>;
  isTaken(settings: Settings): boolean;
  onSubmit(settings: Settings): void;
  lead: ReactNode;
  children?: ReactNode;
}

/** A host and a port, checked as they are typed. */
export function AddressForm<Settings>(props: AddressFormProps<Settings>) {
  const t = useText();
  const { listens } = props;
  const [host, setHost] = useState(LOOPBACK);
  const [port, setPort] = useState(`${props.defaultPort ?? ''}`);
  const address = host.trim().replace(/^\[(.*)\]$/, '$1');
  const { data: settings, error } = props.parse({ host: address, port: Number(port) });
  const isTaken = settings !== undefined && props.isTaken(settings);

  function remark(): string | null {
    if (address !== '' && error?.issues.some(({ path }) => path[0] === 'host')) {
      return listens
        ? t('IP アドレスを入力してください。', 'Enter an IP address.')
        : t('ホスト名か IP アドレスだけを入力してください。', 'Enter only a host name or an IP address.');
    }
    if (port !== '' && error?.issues.some(({ path }) => path[0] === 'port')) {
      return t('ポート番号は 1〜65535 です。', 'A port number is from 1 to 65535.');
    }
    if (isTaken) return t('この接続先は追加済みです。', 'This one has been added.');
    return settings && listens && !LOOPBACK_ADDRESS.test(address) ? props.caution : null;
  }

  return (
    <form
      className="connect"
      onSubmit={(event) => {
        event.preventDefault();
        if (settings) props.onSubmit(settings);
      }}
    >
      {props.lead}
      <Field
        label={listens ? t('待ち受けアドレス', 'Address to listen on') : t('ホスト', 'Host')}
        hint={t(`${LOOPBACK} はこのコンピューターです`, `${LOOPBACK} is this computer`)}
      >
        {(control) => <AsciiInput {...control} size={30} value={host} onChange={setHost} />}
      </Field>
      <Field label={t('ポート番号', 'Port number')}>
        {(control) => <AsciiInput {...control} size={6} inputMode="numeric" value={port} onChange={setPort} />}
      </Field>
      {props.children}
      <p className="connect-remark" role="status">
        {remark()}
      </p>
      <button type="submit" className="button primary" disabled={!settings || isTaken}>
        {props.action}
      </button>
    </form>
  );
}
