import { Check } from 'lucide-react';
import type { Position } from '../../../shared/geography.ts';
import { useMonitor } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';
import { Card } from '../../ui/Layout.tsx';
import { useReply } from '../../ui/use-reply.ts';
import { changeSite, moveSite, roundedPosition } from '../settings/sites/editing.ts';
import { coordinatesOf } from '../settings/sites/labels.ts';
import { PlaceFinder } from '../settings/sites/PlaceFinder.tsx';

/** Fixes the site where it is, so that the confirmation cannot travel with a receiver that is moved. */
const confirm = (position: Position, municipality: number): void =>
  changeSite(0, { position: roundedPosition(position), corrections: { municipality } });

function useMunicipalityNames(): (code: number) => string {
  const t = useText();
  const choices = useReply('getAreaChoices', null).reply?.municipality;
  return (code) => t(choices?.find((choice) => choice.code === code)?.name ?? { ja: '…', en: '…' });
}

function Proposal() {
  const t = useText();
  const nameOf = useMunicipalityNames();
  const view = useMonitor(({ sites }) => sites[0]);
  const site = useMonitor(({ settings }) => settings.sites[0]);
  const [position, likeliest] = [view?.position, view?.areas?.municipality];
  if (!position) {
    return (
      <p>
        {t(
          '受信機からの位置を待っています。下で指定することもできます。位置が決まるまでは、全地域の通報を通知します。',
          "Waiting for the receiver's position. You can also give the place below. Until there is one, alerts for all areas pop up.",
        )}
      </p>
    );
  }
  if (!likeliest)
    return (
      <p>
        {t(
          `${coordinatesOf(position)} は日本の市区町村の外です。`,
          `${coordinatesOf(position)} is in no municipality of Japan.`,
        )}
      </p>
    );

  const name = nameOf(likeliest);
  if (site?.position && site.corrections.municipality) {
    return (
      <div className="row">
        <p role="status">
          <Check />{' '}
          {t(
            `${name} で確定しました。市区町村ごとの通報は、この市区町村のものだけをポップアップします。`,
            `Confirmed: ${name}. Of the alerts for municipalities, only its own will pop up.`,
          )}
        </p>
        <button type="button" className="button" onClick={() => moveSite(0, null)}>
          {t('受信機の位置からやり直す', "Start again from the receiver's position")}
        </button>
      </div>
    );
  }
  const others = view?.alsoCounted.municipality ?? [];
  return (
    <>
      <p className="guide-question">
        {t(
          `この地点（${coordinatesOf(position)}）は ${name} ですか？`,
          `Is this site (${coordinatesOf(position)}) in ${name}?`,
        )}
      </p>
      <div className="row">
        <button type="button" className="button primary" onClick={() => confirm(position, likeliest)}>
          <Check />
          {t('はい、確定する', 'Yes, confirm it')}
        </button>
        {others.map((code) => (
          <button key={code} type="button" className="button" onClick={() => confirm(position, code)}>
            {t(`いいえ、${nameOf(code)}`, `No, in ${nameOf(code)}`)}
          </button>
        ))}
      </div>
      <p className="muted">
        {t(
          '確定すると位置を固定します。確定するまでは、境界の近くの市区町村の通報も通知します。車や船など移動する場合は、確定せずに次へ進んでください。',
          'Confirming fixes the position. Until then, alerts for municipalities just across a border pop up too. In a vehicle or boat, go on without confirming.',
        )}
      </p>
    </>
  );
}

export function SiteStep() {
  const t = useText();
  return (
    <>
      <Card title={t('市区町村の確認', 'Confirm the municipality')}>
        <Proposal />
      </Card>
      <Card title={t('別の場所を指定する', 'Give another place')}>
        <p className="muted">
          {t(
            '避難の方角や距離を示すには正確な位置が必要です。緯度・経度か地図で指定してください。',
            'Distances and directions need the exact position, so give coordinates or use the map if you can.',
          )}
        </p>
        <PlaceFinder index={0} />
      </Card>
    </>
  );
}
