import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { build, preview } from 'vite';
import { SECURITY_HEADERS } from '../../../../src/main/hosts/security-headers.ts';

/** Builds the harness page, and serves it under the app's own security policy. */
export async function startHarness() {
  const outDir = mkdtempSync(join(tmpdir(), 'qzss-map-'));
  const config = {
    root: fileURLToPath(new URL('.', import.meta.url)),
    configFile: false,
    logLevel: 'error',
    plugins: [react()],
    worker: { format: 'es' },
    build: { outDir, target: 'chrome114', assetsInlineLimit: 0, reportCompressedSize: false },
    preview: { host: '127.0.0.1', port: 0, headers: SECURITY_HEADERS },
  };
  await build(config);
  const server = await preview(config);
  return {
    url: server.resolvedUrls.local[0],
    async stop() {
      await server.close();
      rmSync(outDir, { recursive: true, force: true });
    },
  };
}

/** Waits until the map is at rest with its current marks, and returns what it says it has drawn. */
export async function drawn(page) {
  const attribute = await page.waitForFunction(() => {
    const words = document.querySelector('[data-testid="map"]')?.getAttribute('data-drawn');
    return typeof words === 'string' && { words };
  });
  return (await attribute.jsonValue()).words;
}

export async function show(page, props) {
  await page.evaluate((changes) => window.show(changes), props);
  return drawn(page);
}

/** Where a screenshot has a `#rrggbb` colour, as [x, y]. */
export async function pixelsOf(page, colour) {
  const png = (await page.screenshot()).toString('base64');
  const wanted = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const found = await page.evaluate(
    async ([base64, rgb]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
      pen.drawImage(image, 0, 0);
      const { data } = pen.getImageData(0, 0, image.width, image.height);
      const pixels = [];
      for (let i = 0; i < data.length / 4; i++) {
        if (rgb.every((value, channel) => Math.abs(data[4 * i + channel] - value) <= 10)) {
          pixels.push([i % image.width, Math.floor(i / image.width)]);
        }
      }
      return JSON.stringify(pixels);
    },
    [png, wanted],
  );
  return JSON.parse(found);
}
