// The rules for alerts, checked from what was heard and what the screen showed. It imports nothing of the monitor.
// Where a rule leaves a choice, the oracle accepts either: it has "must" and "may" for most questions.
import { DAY, HOUR, KINDS, LIFTED, MINUTE, SECOND } from './world.ts';

const VALIDITY = HOUR;
const isWarning = ({ level }) => level !== LIFTED;
const concernsSite = ({ area }) => area.sites.length > 0;
const sameSubject = (a, b) => a.area.code === b.area.code && a.hazard === b.hazard;

/** What one receiver knows: each real message that it has heard, and when. */
class Knowledge {
  heard = new Map();

  constructor(kind) {
    this.facts = KINDS[kind];
  }

  note(message, at) {
    const times = this.heard.get(message) ?? { firstAt: at, order: this.heard.size };
    this.heard.set(message, { ...times, previousAt: times.lastAt, lastAt: at });
  }

  /** Each statement of each message that is no cancellation. */
  get claims() {
    return [...this.heard].flatMap(([message, times]) =>
      message.cancels ? [] : message.items.map((item) => ({ ...item, ...times, message })),
    );
  }

  isLater(a, b) {
    return this.facts.isType44 ? a.order > b.order : a.message.issuedAt > b.message.issuedAt;
  }

  /** The cancellations that can mean a claim. */
  cancellationsOf(claim) {
    return [...this.heard]
      .map(([message, times]) => ({ message, ...times }))
      .filter(({ message }) => message.cancels)
      .filter((cancellation) => !this.isLater(claim, cancellation))
      .filter(({ message: { story, items } }) => {
        const repeatsIt = (item) => sameSubject(item, claim) && (this.facts.isType44 || item.level === claim.level);
        return this.facts.cancelsKind || (story === claim.message.story && items.some(repeatsIt));
      });
  }

  /** Where the kind is cancelled as a whole, or the code is shared, what is heard afterwards is back. */
  mayBeCancelled(claim) {
    const returns = this.facts.cancelsKind || claim.area.isCatchAll;
    return this.cancellationsOf(claim).some(({ firstAt }) => !returns || firstAt >= claim.lastAt);
  }

  replacementsOf(claim) {
    if (claim.area.isCatchAll) return [];
    return this.claims.filter(
      (other) => other.message.story === claim.message.story && sameSubject(other, claim) && this.isLater(other, claim),
    );
  }

  /** Nothing heard can have ended it. */
  mustStand(claim) {
    return !this.mayBeCancelled(claim) && this.replacementsOf(claim).length === 0;
  }

  /** Or may have until `but` was heard. */
  mayStand(claim, but = null) {
    // An ending of type 44 that was sent first can arrive second.
    const isSure = (other) =>
      other.message !== but &&
      this.cancellationsOf(other).length === 0 &&
      other.message.issuedAt > claim.message.issuedAt;
    return !this.replacementsOf(claim).some(isSure);
  }

  get warnings() {
    return this.claims.filter((claim) => isWarning(claim) && concernsSite(claim));
  }
}

/** Whether an alert shows a claim's message, and its place in a group that passes the test. */
const shows = (alert, claim, { isNameless }, test) =>
  alert.hexes.includes(claim.message.hex) &&
  (isNameless
    ? test(alert)
    : alert.groups.some((group) => test(group) && group.places.some(({ name }) => name.ja.includes(claim.area.name))));
const inForce = ({ status }) => status === 'in-force';

/** Each gives, for one step, the cases that it could judge, as pairs of whether the rule held and what it says. */
export const RULES = {
  *'1 what is on air is on screen'({ known, at, alerts, clockError }) {
    const { facts } = known;
    for (const claim of known.warnings.filter((one) => known.mustStand(one))) {
      // On a clock that is wrong, a report can seem to run out between two repeats.
      const end = claim.message.issuedAt + facts.life - Math.abs(clockError);
      const isHeld = at < end && (facts.isType44 || at - claim.lastAt < VALIDITY);
      if (at - claim.lastAt > 20 * SECOND && !isHeld) continue;
      const isShown = alerts.some(
        (alert) => inForce(alert) && alert.relevance.relation !== 'outside' && shows(alert, claim, facts, inForce),
      );
      yield [isShown, `${claim.area.name} at level ${claim.level} is in force`];
    }
  },

  *'2 doubt never silences'({ known, message, isFirst, at, clockError, alarms, faults }) {
    if (!message || message.cancels) return;
    if (!message.items.some(concernsSite)) yield [alarms.length === 0, 'a report for elsewhere raises no popup'];
    const looksOver = at + clockError >= message.issuedAt + known.facts.life;
    const [first, ...others] = known.warnings;
    if (
      isFirst &&
      first?.message === message &&
      others.every((one) => one.message === message) &&
      known.mustStand(first)
    ) {
      yield [alarms.length === 1, "the site's first warning alarms"];
      if (looksOver && !known.facts.isType44) {
        yield [
          alarms[0]?.alert.timeDoubt === 'clock' && faults.includes('clock'),
          'the alarm and a fault name the clock',
        ];
      }
    }
  },

  *'3 a cancellation withdraws only what it can mean'({ known, before, message, isFirst, alerts }) {
    if (!message?.cancels || !isFirst) return;
    const isInForce = (list, claim) => list.some((alert) => shows(alert, claim, known.facts, inForce));
    for (const claim of known.claims.filter((one) => isWarning(one) && isInForce(before.alerts, one))) {
      const canMeanIt = known.cancellationsOf(claim).some((one) => one.message === message);
      const isTheVeryOne = claim.message.items === message.items;
      // Another message that names the same place may be what the screen shows.
      const hasTwin = known.claims.some(
        (other) => other.message !== claim.message && sameSubject(other, claim) && !known.isLater(claim, other),
      );
      const isSettled =
        before.at > known.heard.get(message).lastAt - 20 * SECOND && claim.lastAt > before.at - 10 * SECOND;
      if (!canMeanIt && isSettled && known.mustStand(claim))
        yield [isInForce(alerts, claim), `${claim.area.name} is not withdrawn`];
      if (canMeanIt && (isTheVeryOne || known.facts.cancelsKind) && !hasTwin)
        yield [!isInForce(alerts, claim), `${claim.area.name} is withdrawn`];
    }
  },

  *'4 good news must be true'({ known, message, isFirst, at, alarms }) {
    const open = known.warnings.filter((claim) => at - claim.lastAt < 7 * DAY);
    const isGoodNews = alarms.some(({ alert }) => alert.status === 'lifted');
    if (isGoodNews) yield [!open.some((claim) => known.mustStand(claim)), 'no warning for the sites is left'];
    if (!message || !isFirst || message.cancels || message.items.some(isWarning)) return;
    const endsOnlyNow = (claim) => {
      const by = known.replacementsOf(claim);
      return (
        by.length > 0 && by.every((other) => other.message === message) && known.cancellationsOf(claim).length === 0
      );
    };
    if (open.some(endsOnlyNow) && !open.some((claim) => known.mayStand(claim))) {
      yield [isGoodNews, "the lifting of the sites' last warning pops up"];
    }
  },

  *'5 silence is not safety'({ known, at, alerts, lastReceptionAt }) {
    const { facts } = known;
    const messages = [...known.heard.keys()];
    for (const { status, hexes } of alerts) {
      const hasLifting = messages.some(({ hex, items }) => hexes.includes(hex) && !items.every(isWarning));
      if (status === 'lifted') yield [hasLifting, '"lifted" shows a lifting'];
      if (status === 'cancelled') yield [messages.some(({ cancels }) => cancels), '"cancelled" follows a cancellation'];
    }
    for (const claim of known.warnings.filter((one) => known.mustStand(one) && one.level >= facts.severeFrom)) {
      if (at - claim.lastAt > 7 * DAY - MINUTE) continue;
      const staysInSight = (one) => inForce(one) || one.notLifted;
      const isShown = alerts.some(
        (alert) => (staysInSight(alert) || alert.status === 'unheard') && shows(alert, claim, facts, staysInSight),
      );
      yield [isShown, `${claim.area.name} is in force or not lifted`];
    }
    if (at - lastReceptionAt > 8.5 * DAY) yield [alerts.length === 0, 'after a week the screen is clear'];
  },

  *'6 a popup is news for the site'({ known, message, isFirst, at, alarms, clockError, hasRestarted }) {
    if (!message || message.cancels || !message.items.every(isWarning)) return;
    const { facts } = known;
    const own = known.warnings.filter((claim) => claim.message === message);
    const earlier = known.claims.filter((claim) => claim.message !== message && claim.message.story === message.story);
    const isFresh = (claim, lastAt) =>
      at - lastAt < Math.min(VALIDITY, facts.life) - MINUTE &&
      at < claim.message.issuedAt + facts.life - Math.abs(clockError);
    const anyCancellation = [...known.heard.keys()].some(({ cancels }) => cancels);
    if (!isFirst) {
      const isUndisturbed = own.every((claim) => isFresh(claim, claim.previousAt)) && !anyCancellation;
      if (isUndisturbed && !(hasRestarted && clockError !== 0)) yield [alarms.length === 0, 'a repeat is quiet'];
      return;
    }
    const isNews = (claim) =>
      claim.area.sites.some((site) => {
        const everTold = earlier.filter((other) => isWarning(other) && other.area.sites.includes(site));
        const told = everTold.filter((other) => known.mayStand(other, message));
        if (facts.onlyRises) return everTold.every(({ level }) => level < claim.level);
        const isSamePopup = (other) =>
          other.message.issuedAt === message.issuedAt && other.hazard === claim.hazard && message.kind !== 'flood';
        return !told.some((other) => (sameSubject(other, claim) && other.level === claim.level) || isSamePopup(other));
      });
    if (own.some((claim) => known.mustStand(claim) && isNews(claim)))
      yield [alarms.length === 1, 'news for a site pops up'];

    const restates = (claim) => {
      const [latest] = earlier
        .filter((other) => sameSubject(other, claim))
        .sort((a, b) => Number(known.isLater(b, a)) - Number(known.isLater(a, b)));
      if (!latest || claim.area.isCatchAll || !isWarning(latest) || !isFresh(latest, latest.lastAt)) return false;
      return facts.onlyRises ? claim.level <= latest.level : claim.level === latest.level;
    };
    const isAnotherEvent = facts.isAlwaysNews || (facts.isType44 && !message.isUpdate);
    if (own.length > 0 && own.every(restates) && !isAnotherEvent && !anyCancellation) {
      yield [alarms.length === 0, 'an update that changes nothing for the sites is quiet'];
    }
  },
};

/** What the user sees of the real alerts. Rule 7 is that drills change none of it. */
export const realPart = ({ alerts, alarms, popups }) => ({
  alerts: alerts
    .filter(({ drill }) => !drill)
    .map(({ id, status, hexes, notLifted }) => [id, status, hexes, notLifted]),
  alarms: alarms.filter(({ alert }) => !alert.drill).map(({ event, alert }) => [event, alert.id]),
  popups: alerts.filter(({ id, drill }) => !drill && popups.includes(id)).map(({ id }) => id),
});

/** Every judgement of rules 1 to 6, and the half of rule 7 that one run can show. */
export function* judge({ kind, clock }, seen) {
  const known = new Knowledge(kind);
  const drills = new Set();
  let [before, lastReceptionAt, hasRestarted] = [{ alerts: [], at: 0 }, Number.POSITIVE_INFINITY, false];
  for (const [index, { step, at, hasFix, faults, ...shown }] of seen.entries()) {
    const message = step.message?.drill ? undefined : step.message;
    const isFirst = message !== undefined && !known.heard.has(message);
    if (message) known.note(message, at);
    if (step.message) lastReceptionAt = at;
    if (step.message?.drill) drills.add(step.message.hex);
    hasRestarted ||= step.type === 'restart';
    const alerts = shown.alerts.filter(({ drill }) => !drill);
    const alarms = shown.alarms.filter(({ alert, event }) => !alert.drill && event !== 'cancel');
    const clockError = hasFix ? 0 : clock.computerError;
    const moment = {
      known,
      before,
      message,
      isFirst,
      at,
      alerts,
      alarms,
      faults,
      clockError,
      lastReceptionAt,
      hasRestarted,
    };
    for (const [rule, check] of Object.entries(RULES)) {
      for (const [holds, what] of check(moment)) yield { rule, holds, what, index };
    }
    for (const { drill, hexes } of shown.alerts) {
      const holds = hexes.every((hex) => drills.has(hex) === drill);
      yield { rule: DRILL_RULE, holds, what: 'an alert is all drill or all real, and says which', index };
    }
    before = { alerts, at };
  }
}

export const DRILL_RULE = '7 drill and real never touch';
