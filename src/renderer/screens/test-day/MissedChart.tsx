import { Fragment } from 'react';
import type { CheckResult } from '../../../shared/test-day.ts';
import { chartBars, chartTicks, referenceNotes, satelliteName } from '../../../shared/test-day-wording.ts';
import { useText } from '../../ui/appearance.ts';

const percent = (share: number): string => `${100 * share}%`;

/** What was missed of the reference, by satellite and over time. */
export function MissedChart({ result }: { result: CheckResult }) {
  const t = useText();
  const notes = referenceNotes(result).map((note) => t(note));
  return (
    <>
      <section
        className="test-day-chart"
        aria-label={t('衛星別・時刻別の受信', 'Reception by satellite and over time')}
      >
        {result.reference?.satellites.map((row) => (
          <Fragment key={row.prn}>
            <strong>{t(satelliteName(row.prn))}</strong>
            <div className="test-day-bars">
              {chartBars(result, row).map(({ index, text, expected, missed }) => (
                <span key={index} title={t(text)}>
                  <i style={{ height: percent(expected) }} />
                  <b style={{ height: percent(missed) }} />
                </span>
              ))}
            </div>
            <span data-status={row.received < row.expected ? 'missed' : 'heard'}>
              {`${row.received} / ${row.expected}`}
            </span>
          </Fragment>
        ))}
        <span className="test-day-key">
          <b />
          {t('未受信', 'Missed')}
        </span>
        <div className="test-day-ticks">
          {chartTicks(result).map(({ share, text }) => (
            <span key={share}>{text}</span>
          ))}
        </div>
      </section>
      {notes.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
        <p className="test-day-notes" tabIndex={0}>
          {notes.join(' ')}
        </p>
      )}
    </>
  );
}
