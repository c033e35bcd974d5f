import './inspector.css';
import { type KeyboardEvent, useRef, useState } from 'react';
import type { InspectedField, Inspection } from '../../../shared/inspector-api.ts';
import { useLanguage, useText } from '../../ui/appearance.ts';

const COLUMNS = 50;

const rangeOf = ({ offset, width }: InspectedField): string =>
  width > 1 ? `${offset}–${offset + width - 1}` : `${offset}`;

/** The 250 bits and their fields. Hovering or using the arrow keys in either view highlights both. */
export function Inspector({ inspection: { bits, fields, hex } }: { inspection: Inspection }) {
  const t = useText();
  const other = useLanguage() === 'ja' ? 'en' : 'ja';
  const [bit, setBit] = useState(0);
  const body = useRef<HTMLTableSectionElement>(null);
  const indexOf = (offset: number): number => fields.findLastIndex((field) => field.offset <= offset);
  const active = fields[indexOf(bit)];
  const rowAt = (index: number) => body.current?.rows[index];

  const pointAt = (offset: number): void => {
    setBit(offset);
    rowAt(indexOf(offset))?.scrollIntoView({ block: 'nearest' });
  };
  const moveInGrid = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS, Home: -bit, End: bits.length }[
      event.key
    ];
    if (step === undefined) return;
    event.preventDefault();
    pointAt(Math.max(0, Math.min(bits.length - 1, bit + step)));
  };
  const moveInTable = (event: KeyboardEvent): void => {
    const index = indexOf(bit);
    const target = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: fields.length - 1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    rowAt(target)?.focus();
  };

  return (
    <div className="inspector">
      <code>{hex}</code>
      <div
        className="bit-grid"
        role="slider"
        tabIndex={0}
        aria-label={t('ビット', 'Bits')}
        aria-valuemin={0}
        aria-valuemax={bits.length - 1}
        aria-valuenow={bit}
        aria-valuetext={
          active && `${bit}: ${bits[bit]}, ${t(active.name)}, ${active.meaning ? t(active.meaning) : active.raw}`
        }
        onKeyDown={moveInGrid}
      >
        {fields.flatMap((field, index) =>
          Array.from({ length: field.width }, (_, step) => field.offset + step).map((offset) => (
            <span
              key={offset}
              data-odd={index % 2 === 1}
              data-unused={field.unused}
              data-active={field === active}
              data-cursor={offset === bit}
              onPointerMove={() => pointAt(offset)}
            >
              {bits[offset]}
            </span>
          )),
        )}
      </div>
      <div className="field-table">
        <table className="history-table">
          <thead>
            <tr>
              <th>{t('ビット', 'Bits')}</th>
              <th>{t('幅', 'Width')}</th>
              <th>{t('記号', 'Symbol')}</th>
              <th>{t('項目', 'Field')}</th>
              <th>{t('値', 'Raw')}</th>
              <th>{t('意味', 'Meaning')}</th>
            </tr>
          </thead>
          <tbody ref={body} onKeyDown={moveInTable}>
            {fields.map((field) => (
              <tr
                key={field.offset}
                tabIndex={field === active ? 0 : -1}
                aria-current={field === active}
                data-unused={field.unused}
                onFocus={() => setBit(field.offset)}
                onPointerMove={() => setBit(field.offset)}
              >
                <td>{rangeOf(field)}</td>
                <td>{field.width}</td>
                <td>{field.symbol}</td>
                <td>
                  {t(field.name)}
                  <small lang={other}>{field.name[other]}</small>
                </td>
                <td>{field.raw}</td>
                <td>{field.meaning && t(field.meaning)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
