import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { AlertView, PlaceGroup } from '../../shared/alert.ts';
import { sameInBoth } from '../../shared/language.ts';
import { remInPixels } from '../ui/appearance.ts';
import { AlertCard } from './AlertCard.tsx';
import { AlertIcon } from './AlertIcon.tsx';

// Without this, the first popup takes about ten times as long as the rest, and misses the benchmark's target. Each size
// and weight of the font must be set up, and a font slice that has not loaded makes the browser search for a fallback.

/** Unpacking the font takes a second of CPU, which the map needs first. */
const MAP_FIRST_MS = 1500;
const SLICES_AT_ONCE = 8;
/** The last slices hold the commonest characters. */
const COMMON_SLICES = 32;
const LETTERS = 'あ0';
const [SHORT, LONG] = [sameInBoth(LETTERS), sameInBoth(LETTERS.repeat(50))];

const groupOf = (count: number): PlaceGroup => ({
  title: sameInBoth(`${count}`),
  tone: 'notice',
  status: 'in-force',
  notLifted: false,
  places: Array.from({ length: count }, (_, index) => ({
    name: sameInBoth(`${index}`),
    detail: count > 6 ? SHORT : sameInBoth(`${index}`),
    relation: index === 0 ? 'inside' : 'outside',
  })),
});

const PLAIN: AlertView = {
  id: '',
  kind: 'eew',
  origin: 'demo',
  drill: true,
  status: 'in-force',
  notLifted: false,
  timeDoubt: null,
  title: SHORT,
  severity: 'info',
  tone: 'notice',
  intensity: '5-lower',
  arrivalAt: null,
  time: { label: SHORT, at: 0 },
  endedAt: null,
  relevance: { relation: 'inside', sites: [SHORT], siteIds: [1], title: SHORT, detail: null },
  excludedSites: [],
  action: SHORT,
  groups: [groupOf(2), groupOf(20)],
  facts: [{ label: SHORT, value: SHORT }],
  notices: [],
  marks: [],
  hexes: [],
};

/** Together, these use every text style that a popup can have. */
const SAMPLES: readonly AlertView[] = [
  PLAIN,
  { ...PLAIN, title: LONG, action: LONG, groups: [groupOf(2)], relevance: { ...PLAIN.relevance, relation: 'no-site' } },
  {
    ...PLAIN,
    arrivalAt: Number.MAX_SAFE_INTEGER,
    forecast: { site: SHORT, ours: null, regional: null, arrived: false, caution: SHORT },
  },
];

const idle = (): Promise<unknown> =>
  new Promise((resolve) => ('requestIdleCallback' in window ? requestIdleCallback(resolve) : setTimeout(resolve)));

const lastLetterOf = ({ unicodeRange }: FontFace): string =>
  String.fromCodePoint(Number.parseInt(/\w+$/.exec(unicodeRange)?.[0] ?? '20', 16));

function hiddenBox(): HTMLElement {
  const box = document.body.appendChild(document.createElement('div'));
  box.className = 'warm-up';
  return box;
}

/** Renders a sample and removes it within one task, so that neither the user nor a screen reader notices it. */
function fontsOf(alert: AlertView): string[] {
  const box = hiddenBox();
  const root = createRoot(box);
  const rem = remInPixels();
  // Sizes in rem follow the window's size, as the popup's do.
  const inRem = (length: string): string => length.replace(/.+px/, (pixels) => `${Number.parseFloat(pixels) / rem}rem`);
  try {
    flushSync(() =>
      root.render(
        <>
          <AlertCard alert={alert} brief>
            <kbd>{LETTERS}</kbd>
          </AlertCard>
          <AlertIcon alert={alert} onClick={() => {}} />
        </>,
      ),
    );
    box.getBoundingClientRect();
    return [...box.querySelectorAll('*')].map((element) => {
      const { fontSize, fontWeight, letterSpacing } = getComputedStyle(element);
      return `font-size: ${inRem(fontSize)}; font-weight: ${fontWeight}; letter-spacing: ${inRem(letterSpacing)}`;
    });
  } finally {
    root.unmount();
    box.remove();
  }
}

/** Loads the font and compiles the code for the first popup. Works in short steps, so a real popup does not wait. */
export async function warmUpPopups(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, MAP_FIRST_MS));
  for (const slices = [...document.fonts]; slices.length > 0; await idle()) {
    await Promise.allSettled(slices.splice(0, SLICES_AT_ONCE).map((slice) => slice.load()));
  }
  // The browser keeps a font loaded only while some text uses it.
  const keeper = hiddenBox();
  const letters = [...document.fonts].slice(-COMMON_SLICES).map(lastLetterOf).join('');
  const fonts = new Set<string>();
  for (const sample of SAMPLES) {
    await idle();
    for (const font of fontsOf(sample)) fonts.add(font);
  }
  for (const font of fonts) {
    const text = keeper.appendChild(document.createElement('div'));
    text.textContent = LETTERS + letters;
    text.style.cssText = font;
    keeper.getBoundingClientRect();
    await idle();
  }
  keeper.dataset.testid = 'warmed-up';
}
