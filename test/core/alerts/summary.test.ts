import { expect, test } from 'vitest';
import { summaryOf } from '../../../src/main/core/alerts/summary.ts';

const alert = (relation, more = {}) => ({
  origin: 'live',
  drill: false,
  status: 'in-force',
  notLifted: false,
  endedAt: null,
  relevance: { relation },
  excludedSites: [],
  groups: [],
  ...more,
});

test.each([
  ['nothing is in force', {}, 'none'],
  ['a warning is for elsewhere', { alerts: [alert('outside')] }, 'none-here'],
  ['a warning is for a site', { alerts: [alert('inside')] }, null],
  ['a warning may be for a site', { alerts: [alert('unknown')] }, null],
  ['a drill is for a site', { alerts: [alert('inside', { drill: true })] }, 'none'],
  ['a warning was cancelled', { alerts: [alert('inside', { status: 'cancelled', endedAt: 1 })] }, 'none'],
  ['a warning is no longer heard', { alerts: [alert('inside', { status: 'unheard', endedAt: 1 })] }, null],
  [
    'a warning left the air unlifted',
    { alerts: [alert('inside', { status: 'broadcast-ended', endedAt: 1, notLifted: true })] },
    null,
  ],
  ['an update left a site out', { alerts: [alert('outside', { excludedSites: [{}] })] }, null],
  ['nothing is received', { isReceiving: false }, 'unknown'],
  ['only telegrams are received', { isReceiving: false, hasTelegramLine: true }, 'only-earthquakes-known'],
  ['a log is playing', { isPlaying: true }, null],
])('when %s', (_, situation, summary) => {
  expect(summaryOf({ alerts: [], isReceiving: true, hasTelegramLine: false, isPlaying: false, ...situation })).toBe(
    summary,
  );
});
