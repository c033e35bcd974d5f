import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

// The oldest runtime that the app is tested on is Electron 25: Node 18 and Chromium 114.
const NODE = 'node18';
const CHROME = 'chrome114';

const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  // Chunks lie beside the entries, so that all code finds the rest of the package from the same folder.
  chunkFileNames: '[name]-[hash].cjs',
  // import() becomes require(), because Electron 25 cannot import() the serial module from a packaged app's archive.
  dynamicImportInCjs: false,
  // Vite would turn every top-level `const` into a `var`, which V8 has to read again at each use.
  topLevelVar: false,
} as const;

// The licences of the libraries in a bundle travel beside it.
const license = { fileName: 'THIRD-PARTY-NOTICES.md' };

export default defineConfig({
  main: {
    define: {
      // Otherwise ws looks for two optional native add-ons, and takes the bundler's empty stand-ins for them.
      'process.env.WS_NO_BUFFER_UTIL': 'true',
      'process.env.WS_NO_UTF_8_VALIDATE': 'true',
      // scripts/dev.js gives it a value.
      'process.env.DEV_PAGE_URL': "''",
    },
    json: { stringify: true },
    build: {
      target: NODE,
      // What package.json lists under "dependencies", the native modules, stays outside the bundle.
      externalizeDeps: true,
      license,
      rolldownOptions: {
        input: { index: 'src/main/index.ts', cli: 'src/main/hosts/cli/index.ts', library: 'src/main/library.ts' },
        // Code that an entry shares goes into a chunk, because a packaged app leaves two of the entries out.
        preserveEntrySignatures: 'strict',
        output: commonJs,
      },
    },
  },
  preload: {
    build: { target: NODE, rolldownOptions: { input: { index: 'src/preload/index.ts' }, output: commonJs } },
  },
  renderer: {
    plugins: [react()],
    worker: { format: 'es' },
    build: {
      target: CHROME,
      minify: true,
      license,
      // The content security policy admits no font or script from a data: URL.
      assetsInlineLimit: 0,
      // The map library alone is over the default, and the page never comes from further than the local network.
      chunkSizeWarningLimit: 2500,
    },
  },
});
