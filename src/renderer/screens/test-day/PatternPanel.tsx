import { ChevronLeft, ChevronRight, Radio, ThumbsDown, ThumbsUp } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import type { PatternResult } from '../../../shared/test-day.ts';
import type { CheckDetail } from '../../../shared/test-day-api.ts';
import { command, useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { IconButton } from '../../ui/Buttons.tsx';
import { Findings } from './Findings.tsx';
import { VERDICT_NAMES } from './labels.ts';
import { NoteField } from './NoteField.tsx';
import { Preview } from './Preview.tsx';

interface PanelProps {
  detail: CheckDetail;
  pattern: PatternResult;
  /** Null where there is no broadcast to follow. */
  following: boolean | null;
  /** Null follows the broadcast. */
  onChoose(id: string | null): void;
  /** Shown after the note. */
  children: ReactNode;
}

/** Elements that handle these keys themselves. */
const KEY_HANDLING_ELEMENTS = 'input, select, textarea, [role="tablist"], [role="dialog"], .test-day-map';

export function PatternPanel({ detail, pattern, following, onChoose, children }: PanelProps) {
  const t = useText();
  const hasPopup = useMonitor(({ popups }) => popups.length > 0);
  const { patterns } = detail.result;
  const target = { check: detail.id, pattern: pattern.id };
  const { verdict = null, note = '' } = detail.verdicts[pattern.id] ?? {};
  const step = (by: number): void => onChoose((patterns[patterns.indexOf(pattern) + by] ?? pattern).id);
  const mark = (given: 'right' | 'wrong'): void =>
    command('markTestPattern', { ...target, verdict: given === verdict ? null : given });
  const toggleFollowing = (): void => onChoose(following === false ? null : pattern.id);

  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    const isTaken = event.target instanceof Element && event.target.closest(KEY_HANDLING_ELEMENTS) !== null;
    if (isTaken || hasPopup || event.ctrlKey || event.metaKey || event.altKey) return;
    const actions: Record<string, () => void> = {
      arrowleft: () => step(-1),
      arrowright: () => step(1),
      r: () => mark('right'),
      w: () => mark('wrong'),
      f: toggleFollowing,
    };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  return (
    <section className="test-day-pattern" aria-label={t('表示中のパターン', 'Current pattern')}>
      <div className="test-day-bar">
        <h2>{`${pattern.number} ${t(pattern.label)}`}</h2>
        <IconButton icon={ChevronLeft} label={t('前のパターン (←)', 'Previous pattern (←)')} onClick={() => step(-1)} />
        <IconButton icon={ChevronRight} label={t('次のパターン (→)', 'Next pattern (→)')} onClick={() => step(1)} />
        {following !== null && (
          <button type="button" className="button" aria-pressed={following} onClick={toggleFollowing}>
            <Radio />
            {following ? t('追従中', 'Following') : t('追従する', 'Follow')}
            <kbd>F</kbd>
          </button>
        )}
      </div>
      <Findings pattern={pattern} />
      <Preview pattern={pattern} />
      <div className="test-day-bar">
        {(['right', 'wrong'] as const).map((each) => (
          <button
            key={each}
            type="button"
            className="button"
            aria-pressed={verdict === each}
            onClick={() => mark(each)}
          >
            {each === 'right' ? <ThumbsUp /> : <ThumbsDown />}
            {t(VERDICT_NAMES[each])}
            <kbd>{each === 'right' ? 'R' : 'W'}</kbd>
          </button>
        ))}
        <NoteField key={pattern.id} {...target} note={note} onFocus={() => onChoose(pattern.id)} />
        {children}
      </div>
    </section>
  );
}
