import './guidance.css';
import type { AlertView } from '../../../../shared/alert.ts';
import { type Guidance, HAZARD_TYPE_NAMES } from '../../../../shared/maps-api.ts';
import { jstDate } from '../../../../shared/time.ts';
import { useMonitor } from '../../../store.ts';
import { useText } from '../../../ui/appearance.ts';
import { useGuidance } from './use-guidance.ts';

function SiteGuidance({ guidance: { site, directions, hazard, places, note } }: { guidance: Guidance }) {
  const t = useText();
  const hazardName = hazard && HAZARD_TYPE_NAMES[hazard];
  return (
    <>
      <h3>{t(`${site.ja}からの避難`, `Where to go from ${site.en}`)}</h3>
      {directions.map((direction) => (
        <p key={direction.en}>
          <strong>{t(direction)}</strong>
        </p>
      ))}
      {note && <p>{t(note)}</p>}
      {hazardName && places.length > 0 && (
        <>
          <p>{t(`最寄りの指定緊急避難場所（${hazardName.ja}）`, `Nearest evacuation places for ${hazardName.en}`)}</p>
          <ol>
            {places.map(({ name, address, way }) => (
              <li key={name}>
                <strong lang="ja">{name}</strong> {t(way)}
                <small lang="ja">{address}</small>
              </li>
            ))}
          </ol>
        </>
      )}
    </>
  );
}

/** The three cautions that GSI asks for, and ours on distances. */
function Cautions() {
  const t = useText();
  const saved = useMonitor(({ maps }) => maps.places && jstDate(maps.places.savedAt));
  return (
    <small>
      {t(
        `距離と方角は直線で、道順や途中の安全は考えていません。国土地理院の一覧（${saved} 保存）は古い場合や未掲載の場合があるため、市区町村に確認してください。各場所は、示した災害についてだけ指定されています。災害後に滞在する指定避難所とは異なります。`,
        `Distances and directions are straight lines, and say nothing of a safe route. GSI's list, saved on ${saved}, may be out of date or incomplete: check with your municipality. Each place is designated only for certain hazards. These are places to flee to, not the shelters (指定避難所) to stay in afterwards.`,
      )}
    </small>
  );
}

export function GuidanceDetail({ alert }: { alert: AlertView }) {
  const all = useGuidance(alert).filter(
    ({ directions, places, note }) => note || directions.length + places.length > 0,
  );
  if (all.length === 0) return null;
  return (
    <section className="guidance" data-testid="guidance">
      {all.map((guidance) => (
        <SiteGuidance key={guidance.siteId} guidance={guidance} />
      ))}
      {all.some(({ places }) => places.length > 0) && <Cautions />}
    </section>
  );
}
