import { MAX_PASTE_LENGTH } from '../../../shared/inspector-api.ts';
import { useText } from '../../ui/appearance.ts';
import { Banner, Failure } from '../../ui/Banner.tsx';
import { halfWidth } from '../../ui/typed-text.ts';
import { useReply } from '../../ui/use-reply.ts';
import { useView } from './history-state.ts';
import { Inspector } from './Inspector.tsx';

export function PasteTab() {
  const t = useText();
  const text = useView((view) => view.pasted);
  const { reply, error } = useReply('inspect', { text: halfWidth(text), at: null });
  return (
    <div className="history-panes">
      <div className="paste">
        <label htmlFor="pasted">{t('センテンスまたは 16 進数', 'A sentence, or hex digits')}</label>
        <textarea
          id="pasted"
          rows={3}
          maxLength={MAX_PASTE_LENGTH}
          spellCheck={false}
          placeholder="$QZQSM,56,53AD…"
          value={text}
          onChange={({ target }) => useView.setState({ pasted: target.value })}
        />
        {error && <Failure reason={error} />}
        {reply === null && text.trim() !== '' && (
          <Banner
            text={t(
              'メッセージが見つかりません。63 桁または 64 桁の 16 進数が必要です。',
              'No message found. One has 63 or 64 hex digits.',
            )}
          />
        )}
        {reply?.problems.map((problem) => (
          <Banner key={problem.en} text={t(problem)} />
        ))}
        {reply?.wording && <p data-testid="wording">{t(reply.wording)}</p>}
        <small className="muted">
          {t(
            '貼り付けた内容は保存も通知もされません。メッセージに年は含まれないため、年は推定です。',
            'What you paste is not stored and raises no alert. A message holds no year, so the year is assumed.',
          )}
        </small>
      </div>
      {reply ? (
        <Inspector inspection={reply} />
      ) : (
        <p className="placeholder">
          {t(
            'センテンスを貼り付けると、ビットごとの意味を表示します。',
            'Paste a sentence to see what each bit means.',
          )}
        </p>
      )}
    </div>
  );
}
