import { MapPin } from 'lucide-react';
import type { AlertView, PlaceGroup } from '../../shared/alert.ts';
import { useText } from '../appearance.ts';
import { toneStyle } from './look.ts';
import { STATUS_NAMES } from './words.ts';

function Group({ group, heading, brief }: { group: PlaceGroup; heading: boolean; brief: boolean }) {
  const t = useText();
  const { title, status, places, tone } = group;
  const detailed = places.some(({ detail }) => detail !== null);
  const limit = brief ? (detailed ? 4 : 14) : places.length;
  const shown = places.slice(0, places.length > limit + 1 ? limit : undefined);
  const rest = places.length - shown.length;
  const ended = status !== 'in-force' && status !== 'lifted';
  return (
    <div className="place-group" style={toneStyle(tone)}>
      {heading && (
        <h3>
          {t(title)}
          {ended && ` · ${t(STATUS_NAMES[status])}`}
        </h3>
      )}
      <ul data-detailed={detailed} data-few={places.length <= 6}>
        {shown.map(({ name, detail, relation }) => (
          <li key={`${name.ja}${name.en}`} data-here={relation === 'inside'}>
            <span>
              {relation === 'inside' && <MapPin aria-label={t('登録地点', 'Your site')} />}
              {t(name)}
            </span>
            {detail && <small>{t(detail)}</small>}
          </li>
        ))}
        {rest > 0 && <li className="more-places">{t(`ほか ${rest} 地域`, `and ${rest} more`)}</li>}
      </ul>
    </div>
  );
}

/** Where an alert holds. `brief` cuts each list short; the places of the watched sites come first and are never cut. */
export function Places({ alert, brief }: { alert: AlertView; brief: boolean }) {
  const { groups, title } = alert;
  const heading = groups.length > 1 || groups[0]?.title.en !== title.en;
  return groups.map((group) => (
    <Group key={`${group.status}${group.title.en}`} group={group} heading={heading} brief={brief} />
  ));
}
