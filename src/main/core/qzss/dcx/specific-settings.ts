import type { Ellipse } from '../../../../shared/geography.ts';
import type { Fact } from '../../../../shared/report.ts';
import { fact, nameIn, positionText, undefinedCode } from '../labels.ts';
import type { Meaning } from '../meaning.ts';
import { HAZARD_DETAIL_LAYOUTS, HAZARD_DETAILS, SECOND_ELLIPSE_INSTRUCTIONS } from '../tables/index.ts';
import { CAMF_END, type Camf } from './camf.ts';
import { hazardCentre } from './ellipses.ts';

function detailFacts(hazard: number, bits: number): Fact[] {
  const layout = HAZARD_DETAIL_LAYOUTS.get(hazard);
  if (!layout) return bits === 0 ? [] : [fact('詳細', 'Details', undefinedCode(bits))];
  return layout.flatMap(({ symbol, offset, width }) => {
    const detail = HAZARD_DETAILS.get(symbol);
    const code = (bits >> (CAMF_END - offset - width)) & ((1 << width) - 1);
    return detail ? [{ label: detail.name, value: nameIn(detail.values, code) }] : [];
  });
}

/** What A18 adds. A refinement adds nothing here: it is already in the ellipse. */
export function explainSpecifics(camf: Camf, ellipse: Ellipse | null): Pick<Meaning, 'facts' | 'figures'> {
  const { hazardCentre: offset, secondEllipse, details } = camf.specifics;
  if (offset && ellipse) {
    const centre = hazardCentre(ellipse, offset);
    const centreFact = fact('災害の中心', 'Centre of the hazard', positionText(centre, 2));
    return {
      facts: [centreFact],
      figures: [{ type: 'point', symbol: 'hazard', where: centre, label: centreFact.label }],
    };
  }
  if (secondEllipse) {
    // Text only: the geometry of the shift is unconfirmed, and an ellipse in the wrong place is worse than none.
    const { shift, instruction } = secondEllipse;
    const [scale, bearing] = [(secondEllipse.scale + 1) / 4, secondEllipse.bearing * 11.25];
    const shape = {
      ja: `主楕円の${scale}倍、方向 ${bearing}度、移動量コード ${shift}（地図には表示しません）`,
      en: `${scale} times the main one, bearing ${bearing}°, shift code ${shift} (not on the map)`,
    };
    const facts = [fact('第2の楕円', 'Second ellipse', shape)];
    if (instruction !== 0) {
      facts.push(fact('第2の楕円内の行動', 'In the second ellipse', nameIn(SECOND_ELLIPSE_INSTRUCTIONS, instruction)));
    }
    return { facts, figures: [] };
  }
  return { facts: details === undefined ? [] : detailFacts(camf.hazard, details), figures: [] };
}
