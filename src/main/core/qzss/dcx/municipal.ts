import type { Localized } from '../../../../shared/language.ts';
import { ellipseText, fact } from '../labels.ts';
import { group, uint, type ValuesOf } from '../layout.ts';
import { dcxAlert, type ExtensionMeaning, fromJapan, municipalityTarget } from './alert.ts';
import { PROVIDER } from './camf.ts';
import { additionalEllipse } from './ellipses.ts';

/** L-Alert and local governments share one extended message: IS-QZSS-DCX-004, section 4.2.4.1. */
const EXTENSION = {
  municipality: uint(146, 16, 'EX1'),
  headTo: uint(162, 1, 'EX2'),
  additionalEllipse: group(0, {
    lat: uint(163, 17, 'EX3'),
    lon: uint(180, 17, 'EX4'),
    semiMajor: uint(197, 5, 'EX5'),
    semiMinor: uint(202, 5, 'EX6'),
    azimuth: uint(207, 7, 'EX7'),
  }),
};
type Extension = ValuesOf<typeof EXTENSION>;

const LEAVE: Localized = {
  ja: '地図の「この範囲から離れる」の範囲から離れてください。',
  en: 'Leave the area marked "Leave" on the map.',
};
const HEAD_TO: Localized = {
  ja: '地図に青で示す範囲へ向かってください。',
  en: 'Head to the area marked in blue on the map.',
};

const areasOf = ({ municipality }: Extension): number[] => (municipality === 0 ? [] : [municipality]);

function explain(fields: Extension): ExtensionMeaning {
  const targets = areasOf(fields).map(municipalityTarget);
  const ellipse = additionalEllipse(fields.additionalEllipse);
  if (!ellipse) return { targets };
  const where = ellipseText(ellipse);
  return {
    targets,
    action: fields.headTo ? HEAD_TO : LEAVE,
    facts: [fields.headTo ? fact('向かう範囲', 'Head to', where) : fact('離れる範囲', 'Leave', where)],
    figures: [{ type: 'ellipse', ellipse, role: fields.headTo ? 'head-to' : 'leave' }],
  };
}

const municipalAlert = (provider: number) =>
  dcxAlert({ providers: [provider], defaults: fromJapan(provider), extension: EXTENSION, areasOf, explain });

export const lAlert = municipalAlert(PROVIDER.lAlert);
export const localGovernment = municipalAlert(PROVIDER.localGovernment);
