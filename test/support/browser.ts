import { NO_OUTSIDE_NETWORK } from './page-problems.ts';
import { findOnPath, systemTool } from './system-tool.ts';

export const KEEPS_PICTURES = process.env.QZSS_SCREENSHOTS === '1';

// SwiftShader draws WebGL alone. For the rest of the page, Chromium's software compositor is much cheaper.
const SOFTWARE_WEBGL = ['--use-gl=angle', '--use-angle=swiftshader-webgl', '--enable-unsafe-swiftshader'];
const NO_WEBGL = ['--disable-gpu', '--disable-3d-apis'];

/** Drawing the map in software is the main cost of a page. Without WebGL the app shows a note in its place. */
export const chromiumSwitches = ({ map = false } = {}) => [
  ...(map || KEEPS_PICTURES ? SOFTWARE_WEBGL : NO_WEBGL),
  ...NO_OUTSIDE_NETWORK,
];

const browsers = new Map();

/** A Chromium that the tests of one file share. Each `newPage()` of it has storage and cookies of its own. */
export async function sharedBrowser(context, options) {
  // The full browser builds a toolbar and an address bar for every page, even when headless.
  const executablePath = findOnPath('chromium-headless-shell') ?? systemTool(context, 'chromium');
  const { chromium } = await import('playwright-core');
  const args = chromiumSwitches(options);
  const key = args.join();
  if (!browsers.has(key)) browsers.set(key, chromium.launch({ executablePath, args }));
  return browsers.get(key);
}

export async function closeBrowsers() {
  const launches = [...browsers.values()];
  browsers.clear();
  await Promise.all(launches.map(async (launch) => (await launch).close()));
}
