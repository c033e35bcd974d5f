import { AlertBoard } from '../../src/main/core/alerts/alert-board.ts';
import { AlertSession } from '../../src/main/core/alerts/alert-session.ts';
import { recentRows } from '../../src/main/core/alerts/recent.ts';
import { decode } from '../../src/main/core/qzss/decode.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/default-settings.ts';
import { MINUTE, SECOND } from '../../src/shared/time.ts';

/** A Monday, 16:10 JST. */
export const T0 = Date.parse('2024-01-01T07:10:00Z');
export const minute = (count) => T0 + count * MINUTE;

/** An engine, and what a person in front of it would see. */
export function desk({ settings = {}, sites = [], origin = 'live' } = {}) {
  const { engine } = new AlertSession({ settings: { ...DEFAULT_SETTINGS, sites, ...settings } }, origin);
  const board = new AlertBoard();
  const events = [];
  const note = (happened) => {
    events.push(...happened);
    board.note(happened);
    return happened.map(({ event, popup, reason }) => event + (popup ? '!' : '') + (reason ? `:${reason}` : ''));
  };
  const shown = () => board.shown([{ engine, receiving: true }]);
  return {
    engine,
    events,
    shown,
    note,
    /** The events as words: `new!` came with a popup. */
    hear: (message, at) => note(engine.hear(decode(message, at), at)),
    wait: (at) => note(engine.advance(at)),
    /** The messages in turn, one every 4 s. */
    repeat(messages, from, to) {
      const words = [];
      for (let turn = 0, at = from; at < to; turn++, at += 4 * SECOND)
        words.push(...this.hear(messages[turn % messages.length], at));
      return words;
    },
    icons: () =>
      shown()
        .alerts.filter(({ endedAt }) => endedAt === null)
        .map(({ title, drill }) => (drill ? 'DRILL ' : '') + title.en),
    popups: () => shown().popups,
    /** Each group of the first alert as `status title: places`. */
    groups: () =>
      shown().alerts[0].groups.map(
        ({ status, title, places }) => `${status} ${title.ja}: ${places.map(({ name }) => name.ja)}`,
      ),
    recent: (receiving = true) => recentRows(engine, receiving),
  };
}
