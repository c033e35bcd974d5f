import { MapPin } from 'lucide-react';
import type { AlertView, PlaceGroup } from '../../shared/alert.ts';
import type { Localized } from '../../shared/language.ts';
import { useText } from '../ui/appearance.ts';
import { toneStyle } from './alert-style.ts';
import { endingName } from './labels.ts';

/** The detail shared by all the places, if any, so that it is shown only once. */
function commonDetail([first, ...others]: PlaceGroup['places']): Localized | null {
  return others.length > 0 && others.every(({ detail }) => detail?.en === first?.detail?.en)
    ? (first?.detail ?? null)
    : null;
}

function Group(props: { group: PlaceGroup; heading: boolean; brief: boolean; detailShownElsewhere: boolean }) {
  const { group, heading, brief, detailShownElsewhere } = props;
  const t = useText();
  const { title, places, tone } = group;
  const common = commonDetail(places);
  const detailed = !detailShownElsewhere && !common && places.some(({ detail }) => detail !== null);
  const limit = brief ? (detailed ? 4 : 14) : places.length;
  const shown = places.slice(0, places.length > limit + 1 ? limit : undefined);
  const rest = places.length - shown.length;
  const ending = endingName(group);
  return (
    <div className="place-group" style={toneStyle(tone)}>
      {heading && (
        <h3>
          {t(title)}
          {ending && ` · ${t(ending)}`}
        </h3>
      )}
      {common && !detailShownElsewhere && (
        <p className="common-detail">{t(`いずれも ${common.ja}`, `Each: ${common.en}`)}</p>
      )}
      <ul data-detailed={detailed} data-few={places.length <= 6}>
        {shown.map(({ name, detail, relation }) => (
          <li key={`${name.ja}${name.en}`} data-here={relation === 'inside'}>
            <span>
              {relation === 'inside' && <MapPin aria-label={t('登録地点', 'Your site')} />}
              {t(name)}
            </span>
            {detailed && detail && <small>{t(detail)}</small>}
          </li>
        ))}
        {rest > 0 && <li className="more-places">{t(`ほか ${rest} 地域`, `and ${rest} more`)}</li>}
      </ul>
    </div>
  );
}

/** An alert's places. `brief` truncates each list; places with a watched site come first and are never cut. */
export function Places({ alert, brief }: { alert: AlertView; brief: boolean }) {
  const t = useText();
  const { groups, title, relevance } = alert;
  const heading = groups.length > 1 || groups[0]?.title.en !== title.en;
  const common = commonDetail(groups.flatMap(({ places }) => places));
  const isInSiteLine = brief && relevance.detail?.en === common?.en;
  return (
    <>
      {/* Shown first, because the end of a long list is cut off. */}
      {common && !isInSiteLine && (
        <p className="common-detail">{t(`以下いずれも ${common.ja}`, `All below: ${common.en}`)}</p>
      )}
      {groups.map((group) => (
        <Group
          key={`${group.status}${group.notLifted}${group.title.en}`}
          {...{ group, heading, brief }}
          detailShownElsewhere={common !== null}
        />
      ))}
    </>
  );
}
