import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { REPORT_SOURCES } from '../../src/shared/history-api.ts';
import { NEW_CONTACT } from '../../src/shared/outputs-api.ts';
import type { Stage } from './stage.ts';

const site = (lat: number, lon: number, municipality: number) => ({
  name: '',
  position: { lat, lon },
  corrections: { municipality },
});
const KOCHI = site(33.545, 133.55, 39201);
const KAMAISHI = site(39.2758, 141.8857, 3211);
const TAKAMATSU = site(34.3428, 134.0466, 37201);

async function receive(stage: Stage, simulation: string[]): Promise<void> {
  const port = await stage.listen(['simulate', ...simulation, '--satellites', '184,185,186']);
  await stage.request('changeSettings', { sources: [{ type: 'tcp', host: '127.0.0.1', port }] });
  await stage.page.locator('[data-testid=reception][data-state=receiving]').waitFor();
}

/** Receives with no alert on the screen: the simulator flags its reports as drills, and these are only logged. */
async function receiveQuietly(stage: Stage): Promise<void> {
  await stage.request('changeSettings', { drillNotice: 'log', testNotice: 'log' });
  await receive(stage, ['j-alert', '--repeat']);
}

/** A server of our own, so that a contact that fires by mistake calls nothing else. */
async function webhookAddress(): Promise<string> {
  const server = createServer((_request, response) => response.end()).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

const setSite = (stage: Stage, place: ReturnType<typeof site>) =>
  stage.request('changeSettings', { sites: [place], popupSeconds: 120 });

/** Each scene leaves the page as its picture should show it. */
export const SCENES: Record<string, (stage: Stage) => Promise<void>> = {
  async monitor(stage) {
    const { page } = stage;
    await setSite(stage, KOCHI);
    // The scenario's other alerts would cover the map and take the popup.
    await stage.request('changeSettings', { notices: { eew: 'log', intensity: 'log', 'local-government': 'log' } });
    await receive(stage, ['demo']);
    await page.getByTestId('popup').waitFor();
    // The second message of the bulletin adds the lesser warnings.
    await page.getByTestId('popup').getByText(stage.text('宮崎県', 'Miyazaki')).waitFor();
  },

  'first-start': ({ page }) => page.getByTestId('welcome').waitFor(),

  async receiver(stage) {
    await setSite(stage, KOCHI);
    await receiveQuietly(stage);
    await stage.showScreen('受信機', 'Receiver');
    await stage.page.waitForTimeout(8000);
  },

  async sites(stage) {
    await setSite(stage, { ...KOCHI, name: stage.text('本社', 'Head office') });
    await receiveQuietly(stage);
    await stage.showScreen('設定', 'Settings');
    const heading = stage.page.getByRole('heading', { name: stage.text('地点', 'Sites'), exact: true });
    await heading.evaluate((element) => element.parentElement?.scrollIntoView());
  },

  async history(stage) {
    const log = join(stage.folder, 'tohoku.log');
    await setSite(stage, KAMAISHI);
    await stage.run(['simulate', 'tohoku-2011', '--out', log]);
    await stage.run(['history', 'import', log, '--data-dir', stage.folder]);
    await receiveQuietly(stage);
    await stage.showScreen('履歴', 'History');
    // Without today's reception, the chart spans the scenario's three days.
    const source = stage.page.getByLabel(stage.text('入手元', 'Source'), { exact: true });
    await source.selectOption(`${REPORT_SOURCES.indexOf('import')}`);
  },

  async 'test-day'(stage) {
    const [plan, name] = ['dcx-2026-02', 'day.log'];
    const log = join(stage.folder, name);
    // Heavy loss, so that the picture has missed patterns as well as received ones.
    await stage.run(['simulate', plan, '--out', log, '--satellites', '184', '--loss', '0.2']);
    const { upload } = await stage.request('upload', { upload: null, base64: readFileSync(log, 'base64') });
    await stage.request('startTestDay', { plan, start: null, source: { type: 'log', upload, name } });
    await receiveQuietly(stage);
    await stage.showScreen('試験配信', 'Test day');
    await stage.page.locator('[data-pattern]').first().waitFor();
  },

  async simulator(stage) {
    await receiveQuietly(stage);
    await stage.showScreen('模擬送信', 'Simulator');
  },

  async outputs(stage) {
    await setSite(stage, KOCHI);
    await receiveQuietly(stage);
    const target = { type: 'webhook', url: await webhookAddress() };
    const contacts = [
      { name: stage.text('回転灯', 'Warning lamp') },
      { name: stage.text('職員のスマートフォン', 'Staff phones') },
      {
        name: stage.text('管理者への障害通知', 'Faults to the caretaker'),
        condition: { ...NEW_CONTACT.condition, on: 'fault' },
      },
    ];
    for (const [slot, contact] of contacts.entries()) {
      await stage.request('saveContact', { slot, contact: { ...NEW_CONTACT, target, ...contact } });
    }
    await stage.showScreen('設定', 'Settings');
    await stage.page.getByRole('tab', { name: stage.text('外部出力', 'Outputs') }).click();
  },

  async telegrams(stage) {
    await setSite(stage, TAKAMATSU);
    const port = await stage.listen(['send-eew', 'example']);
    await stage.request('changeSettings', { telegramLines: [{ role: 'connect', host: '127.0.0.1', port }] });
    await stage.page.getByTestId('popup').getByTestId('countdown').waitFor();
    await stage.page.waitForTimeout(5000);
  },
};
