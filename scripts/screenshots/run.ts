// npm run screenshots [name...]: writes the manual's pictures, from the built app and its own simulator.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { NO_GPU, OFFLINE } from '../../bench/browser.ts';
import { LANGUAGES } from '../../src/shared/language.ts';
import { SCENES } from './scenes.ts';
import { Stage } from './stage.ts';

const IMAGES = join(import.meta.dirname, '..', '..', 'docs', 'images');
const SIZE = { width: 1280, height: 800 };
/** For fonts, lists and the map, which load after the screen that holds them. */
const SETTLING_MS = 3000;

const names = process.argv.slice(2);
const unknown = names.find((name) => !Object.hasOwn(SCENES, name));
if (unknown !== undefined) {
  console.error(`There is no picture "${unknown}". The pictures are ${Object.keys(SCENES).join(', ')}.`);
  process.exit(2);
}

const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({
  executablePath,
  args: [...NO_GPU, ...OFFLINE, '--autoplay-policy=no-user-gesture-required', '--disable-lcd-text'],
});
try {
  for (const [name, arrange] of Object.entries(SCENES)) {
    if (names.length > 0 && !names.includes(name)) continue;
    for (const language of LANGUAGES) {
      const page = await browser.newPage({
        locale: language,
        timezoneId: 'Asia/Tokyo',
        viewport: SIZE,
        colorScheme: 'dark',
        reducedMotion: 'reduce',
      });
      page.setDefaultTimeout(120_000);
      const stage = new Stage(page, language);
      await stage.open();
      await arrange(stage);
      await page.waitForTimeout(SETTLING_MS);
      const path = join(IMAGES, language, `${name}.png`);
      await page.screenshot({ path });
      await stage.close();
      console.log(path);
    }
  }
} finally {
  await browser.close();
}
