import type { Ellipse } from '../../../../shared/geography.ts';
import type { Localized } from '../../../../shared/language.ts';
import type { Fact } from '../../../../shared/report.ts';
import { ellipseText, fact, nameIn, positionText, undefinedCode } from '../labels.ts';
import type { Meaning } from '../meaning.ts';
import { HAZARD_DETAIL_LAYOUTS, HAZARD_DETAILS, SECOND_ELLIPSE_INSTRUCTIONS } from '../tables/index.ts';
import { CAMF_END, type Camf } from './camf.ts';
import { hazardCentre, secondEllipse } from './ellipses.ts';

function detailFacts(hazard: number, bits: number): Fact[] {
  const layout = HAZARD_DETAIL_LAYOUTS.get(hazard);
  if (!layout) return bits === 0 ? [] : [fact('詳細', 'Details', undefinedCode(bits))];
  return layout.flatMap(({ symbol, offset, width }) => {
    const detail = HAZARD_DETAILS.get(symbol);
    const code = (bits >> (CAMF_END - offset - width)) & ((1 << width) - 1);
    return detail ? [{ label: detail.name, value: nameIn(detail.values, code) }] : [];
  });
}

interface Specifics extends Pick<Meaning, 'facts' | 'figures'> {
  second?: { ellipse: Ellipse; action: Localized };
}

const IN_SAFE_AREA: Localized = {
  ja: 'この地点は、避難先とされた範囲の中です。対象の範囲には近づかないでください。',
  en: 'This site is in the area named as safe to go to. Keep out of the target area.',
};

/** With no instruction, the second ellipse is a safe place to go to. */
function secondEllipseMeaning(ellipse: Ellipse, instruction: number): Specifics {
  const where = ellipseText(ellipse);
  if (instruction === 0) {
    const facts = [fact('向かう範囲', 'Head to', where)];
    return {
      facts,
      figures: [{ type: 'ellipse', ellipse, role: 'head-to' }],
      second: { ellipse, action: IN_SAFE_AREA },
    };
  }
  const action = nameIn(SECOND_ELLIPSE_INSTRUCTIONS, instruction);
  return {
    facts: [fact('第2の楕円', 'Second ellipse', where), fact('第2の楕円内の行動', 'In the second ellipse', action)],
    figures: [{ type: 'ellipse', ellipse, role: 'keep-alert' }],
    second: { ellipse, action },
  };
}

/** What A18 adds. A refinement adds nothing here: it is already in the ellipse. */
export function explainSpecifics(camf: Camf, ellipse: Ellipse | null): Specifics {
  const { hazardCentre: offset, secondEllipse: secondCodes, details } = camf.specifics;
  if (offset && ellipse) {
    const centre = hazardCentre(ellipse, offset);
    const centreFact = fact('災害の中心', 'Centre of the hazard', positionText(centre, 2));
    return {
      facts: [centreFact],
      figures: [{ type: 'point', symbol: 'hazard', where: centre, label: centreFact.label }],
    };
  }
  const second = secondEllipse(camf);
  if (second && secondCodes) return secondEllipseMeaning(second, secondCodes.instruction);
  return { facts: details === undefined ? [] : detailFacts(camf.hazard, details), figures: [] };
}
