import Builder from 'fast-xml-builder';
import { isoUtc, SECOND } from '../../../../shared/time.ts';
import { InputError } from '../../../base/errors.ts';
import { AREA_LEVELS, eachLevel, jstDigits, jstIso, OFFICES, XML_PRODUCTS, XML_STATUSES } from './field-checks.ts';
import { areasOf, regionName, shortEpicentreName, wideAreaName } from './place-names.ts';
import type { Forecast, Telegram, WarnedAreas, Warning, XmlProduct } from './telegram.ts';
import { estimateBody, WARNING_KIND } from './write-xml-body.ts';

const NAMESPACE = 'http://xml.kishou.go.jp/jmaxml1/';

const builder = new Builder({ ignoreAttributes: false, attributeNamePrefix: '@', suppressBooleanAttributes: false });

/** Throws an InputError if the product cannot carry this kind of telegram. */
export function writeXml(telegram: Telegram, product: XmlProduct): string {
  const { type, title, version } = XML_PRODUCTS[product];
  const carried = telegram.type === 'cancel' ? telegram.cancels : telegram.type;
  if (carried !== type)
    throw new InputError({
      ja: `${product} では ${carried} の電文を送れません。`,
      en: `${product} cannot carry a ${carried} telegram.`,
    });
  const { issuedAt } = telegram;
  const report = {
    '@xmlns': NAMESPACE,
    '@xmlns:jmx': NAMESPACE,
    Control: {
      Title: title,
      DateTime: isoUtc(Math.floor(issuedAt / SECOND) * SECOND),
      Status: XML_STATUSES[telegram.status],
      EditorialOffice: OFFICES.find(({ office }) => office === telegram.office)?.name ?? '',
      PublishingOffice: '気象庁',
    },
    Head: {
      '@xmlns': `${NAMESPACE}informationBasis1/`,
      Title: title,
      ReportDateTime: jstIso(issuedAt),
      TargetDateTime: jstIso(issuedAt),
      EventID: telegram.type === 'test' ? jstDigits(issuedAt) : telegram.eventId,
      InfoType: telegram.type === 'cancel' ? '取消' : '発表',
      Serial: telegram.type === 'test' ? 1 : telegram.serial,
      InfoKind: '緊急地震速報',
      InfoKindVersion: version,
      Headline: headline(telegram, product),
    },
    Body: {
      '@xmlns': `${NAMESPACE}body/seismology1/`,
      '@xmlns:jmx_eb': `${NAMESPACE}elementBasis1/`,
      ...body(telegram, title),
    },
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${builder.build({ Report: report })}\n`;
}

function body(telegram: Telegram, title: string): object {
  if (telegram.type === 'test') return { Text: '緊急地震速報のテスト電文です。' };
  return telegram.type === 'cancel' ? { Text: `先ほどの、${title}を取り消します。` } : estimateBody(telegram);
}

function headline(telegram: Telegram, product: XmlProduct): object {
  if (telegram.type === 'cancel' && product === 'VXSE43') return { Text: `${WARNING_KIND}を取り消します。` };
  if (telegram.type === 'warning') {
    const isFirst = telegram.serial <= 1 && telegram.added.regions.length === 0;
    return warningHeadline(telegram, telegram.warned, isFirst ? telegram.warned : telegram.added);
  }
  if (telegram.type === 'forecast' && product === 'VXSE45') {
    // One forecast alone cannot tell which areas are new.
    const warned = areasOf(telegram.regions.filter((region) => region.warned).map(({ code }) => code));
    if (warned.regions.length > 0) return warningHeadline(telegram, warned, warned);
  }
  return { Text: '' };
}

function warningHeadline({ hypocentre }: Forecast | Warning, warned: WarnedAreas, added: WarnedAreas): object {
  const earlier = eachLevel((level) => warned[level].filter((code) => !added[level].includes(code)));
  const kind = { Name: WARNING_KIND, Code: '31' };
  const groups = [
    { areas: earlier, lastKind: kind },
    { areas: added, lastKind: { Name: 'なし', Code: '00' } },
  ];
  return {
    Text: `${shortEpicentreName(hypocentre.epicentre)}で地震　${warned.districts.map(wideAreaName).join('　')}で強い揺れ`,
    Information: AREA_LEVELS.map(({ level, title, codeType }) => ({
      '@type': `緊急地震速報（${title}）`,
      Item: groups
        .filter(({ areas }) => areas[level].length > 0)
        .map(({ areas, lastKind }) => ({
          Kind: kind,
          LastKind: lastKind,
          Areas: {
            '@codeType': codeType,
            Area: areas[level].map((code) => ({
              Name: level === 'regions' ? regionName(code).ja : wideAreaName(code),
              Code: code,
            })),
          },
        })),
    })),
  };
}
