import { useState } from 'react';
import { useText } from '../../ui/appearance.ts';
import { Reason } from '../../ui/Banner.tsx';
import { CheckField } from '../../ui/Fields.tsx';
import { Card } from '../../ui/Layout.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { useRefresh } from './use-refresh.ts';

export function RawStream() {
  const t = useText();
  const revision = useRefresh(1);
  const [heldAt, setHeldAt] = useState<string | null>(null);
  const { reply: streams, error } = useReply('getRawStream', null, heldAt ?? revision);
  if (error)
    return (
      <p>
        <Reason text={error} />
      </p>
    );
  if (streams?.length === 0)
    return (
      <Card title={t('生データ', 'Raw stream')}>
        <p className="muted">
          {t(
            '「受信状況」で受信機を接続すると、届いたデータがそのままここに表示されます。',
            'Connect a receiver under Reception, and what it sends appears here.',
          )}
        </p>
      </Card>
    );
  return streams?.map(({ path, text }) => (
    <Card key={path} title={path}>
      <CheckField
        label={t('表示を止める', 'Hold the display')}
        hint={t('止めている間も受信は続きます。', 'Reception goes on meanwhile.')}
        value={heldAt !== null}
        onChange={(held) => setHeldAt(held ? revision : null)}
      />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it */}
      <section className="raw-stream" tabIndex={0} aria-label={t('生データ', 'Raw stream')}>
        <pre>{text || t('まだ何も届いていません。', 'Nothing has arrived yet.')}</pre>
      </section>
      <small className="muted">{t('バイナリは 16 進数で表示します。', 'Binary data is shown in hex.')}</small>
    </Card>
  ));
}
