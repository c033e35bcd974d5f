import { type Localized, localized } from '../../../shared/language.ts';
import { RECEPTION_NAMES, type ReceptionView, type SourceView } from '../../../shared/receiver.ts';
import type { Fault } from '../../../shared/state.ts';

export const RECEPTION_FAULT = 'reception';
export const SPARE_FAULT_PREFIX = 'spare:';

const LOST: Localized = { ja: '災危通報を受信できていません。', en: 'No warnings can be received. ' };

/** The remedy, without the name of the reception state. */
function advice({ link, remedy }: SourceView): Localized {
  return link.state === 'failed' ? link.problem : localized((language) => `${link.path}: ${remedy?.[language] ?? ''}`);
}

function problemText({ link, state, remedy }: SourceView): Localized {
  if (link.state === 'failed') return link.problem;
  const { ja, en } = RECEPTION_NAMES[state];
  return { ja: `${link.path}: ${ja}。${remedy?.ja ?? ''}`, en: `${link.path}: ${en}. ${remedy?.en ?? ''}` };
}

/** Raises one fault if all reception is lost, or a lesser fault for each failed receiver while another works. */
export class ReceptionFaults {
  /** Cleared by receiving a message, not by reopening a port or adding a receiver. */
  #lost = false;

  of({ state, sources }: ReceptionView): Fault[] {
    const overdue = sources.filter((source) => source.overdue);
    this.#lost = state !== 'receiving' && state !== 'no-source' && (this.#lost || overdue.length > 0);
    if (this.#lost) {
      const lostText = (cause: (source: SourceView) => Localized): Localized =>
        localized((language) => LOST[language] + sources.map((source) => cause(source)[language]).join(' '));
      const brief = lostText((source) => (source.state === state ? advice(source) : problemText(source)));
      return [{ id: RECEPTION_FAULT, text: lostText(problemText), brief }];
    }
    return overdue.map((source) => ({
      id: SPARE_FAULT_PREFIX + source.link.path,
      text: {
        ja: `受信機の 1 台に障害があります。受信は別の受信機で続いています。${problemText(source).ja}`,
        en: `One receiver has failed; reception goes on through another. ${problemText(source).en}`,
      },
    }));
  }
}
