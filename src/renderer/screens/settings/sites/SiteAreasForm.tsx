import { Check, RotateCcw, X } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { joined, type Localized } from '../../../../shared/language.ts';
import { SINGLE_AREAS, type SiteAreas, type SiteSettings, type SiteView } from '../../../../shared/site.ts';
import type { AreaChoice, AreaChoices } from '../../../../shared/site-api.ts';
import { useText } from '../../../ui/appearance.ts';
import { IconButton } from '../../../ui/Buttons.tsx';

type Corrections = SiteSettings['corrections'];

const LABELS: Record<keyof SiteAreas, Localized> = {
  prefecture: { ja: '都道府県', en: 'Prefecture' },
  municipality: { ja: '市区町村', en: 'Municipality' },
  eew: { ja: '緊急地震速報の地域', en: 'Early-warning region' },
  weather: { ja: '気象の予報区', en: 'Weather region' },
  tsunami: { ja: '津波予報区', en: 'Tsunami zones' },
  tsunamiNeighbours: { ja: '隣の津波予報区', en: 'Neighbouring zones' },
};

const choicesFor = (choices: AreaChoice[], codes: readonly number[]): AreaChoice[] =>
  codes.flatMap((code) => choices.find((choice) => choice.code === code) ?? []);

function AreaSelect(props: {
  id: string;
  choices: AreaChoice[];
  value: number | null;
  blank: string;
  onChange(code: number): void;
}) {
  const t = useText();
  return (
    <select id={props.id} value={props.value ?? ''} onChange={({ target }) => props.onChange(Number(target.value))}>
      {props.value === null && <option value="">{props.blank}</option>}
      {props.choices.map(({ code, name }) => (
        <option key={code} value={code}>
          {t(name)}
        </option>
      ))}
    </select>
  );
}

function ZoneList(props: { id: string; choices: AreaChoice[]; zones: number[]; onChange(zones: number[]): void }) {
  const t = useText();
  const { id, choices, zones, onChange } = props;
  return (
    <>
      {zones.length === 0 && <span className="muted">{t('なし', 'None')}</span>}
      {choicesFor(choices, zones).map(({ code, name }) => (
        <button
          key={code}
          type="button"
          className="button"
          aria-label={t(`${name.ja}を外す`, `Remove ${name.en}`)}
          onClick={() => onChange(zones.filter((zone) => zone !== code))}
        >
          {t(name)}
          <X />
        </button>
      ))}
      <AreaSelect
        id={id}
        choices={choices.filter(({ code }) => !zones.includes(code))}
        value={null}
        blank={t('追加…', 'Add…')}
        onChange={(code) => onChange([...zones, code])}
      />
    </>
  );
}

/** The areas found for a site, for the user to correct. */
export function SiteAreasForm(props: {
  areas: SiteAreas;
  alsoCounted: SiteView['alsoCounted'];
  corrections: Corrections;
  choices: AreaChoices;
  onChange(corrections: Corrections): void;
}) {
  const t = useText();
  const id = useId();
  const { areas, alsoCounted, corrections, choices, onChange } = props;
  const without = (key: keyof SiteAreas): Corrections =>
    Object.fromEntries(Object.entries(corrections).filter(([other]) => other !== key));

  const row = (key: keyof SiteAreas, control: ReactNode) => {
    const others = key === 'tsunamiNeighbours' ? [] : choicesFor(choices[key], alsoCounted[key]);
    const isFound = [areas[key] ?? []].flat().length > 0;
    const { ja, en } = joined(
      others.map(({ name }) => name),
      { ja: '、', en: '; ' },
    );
    return (
      <div key={key} className="site-area" data-area={key}>
        <label htmlFor={id + key}>{t(LABELS[key])}</label>
        <div className="row">
          {control}
          {others.length > 0 && isFound && !(key in corrections) && (
            <button
              type="button"
              className="button"
              aria-label={t(`${LABELS[key].ja}を確定`, `Confirm: ${LABELS[key].en}`)}
              onClick={() => onChange({ ...corrections, [key]: areas[key] })}
            >
              <Check />
              {t('確定', 'Confirm')}
            </button>
          )}
          {key in corrections && (
            <>
              <small>{t('指定済み', 'Set by you')}</small>
              <IconButton
                icon={RotateCcw}
                label={t(`${LABELS[key].ja}を自動に戻す`, `Reset: ${LABELS[key].en}`)}
                onClick={() => onChange(without(key))}
              />
            </>
          )}
        </div>
        {others.length > 0 && <small>{t(`念のため通知する地域: ${ja}`, `Also alerted, to be safe: ${en}`)}</small>}
      </div>
    );
  };

  const inPrefecture = choices.municipality.filter(({ code }) => Math.floor(code / 1000) === areas.prefecture);
  return (
    <div className="site-areas">
      {SINGLE_AREAS.map((key) =>
        row(
          key,
          <AreaSelect
            id={id + key}
            choices={key === 'municipality' ? inPrefecture : choices[key]}
            value={areas[key]}
            blank={t('なし', 'None')}
            // A municipality of the old prefecture would contradict the new one.
            onChange={(code) =>
              onChange({ ...(key === 'prefecture' ? without('municipality') : corrections), [key]: code })
            }
          />,
        ),
      )}
      {(['tsunami', 'tsunamiNeighbours'] as const).map((key) =>
        row(
          key,
          <ZoneList
            id={id + key}
            choices={choices.tsunami}
            zones={areas[key]}
            onChange={(zones) => onChange({ ...corrections, [key]: zones })}
          />,
        ),
      )}
    </div>
  );
}
