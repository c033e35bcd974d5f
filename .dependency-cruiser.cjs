// The layout of docs/dev/architecture.md, as rules. Type imports count.
const { readdirSync } = require('node:fs');

/** In each of these folders, a part imports only those before it, so that no ring can form at any depth. */
const LAYERS = {
  'src/main': 'base core input history data outputs exercises runtime monitor.ts hosts library.ts index.ts',
  'src/main/core': 'qzss geo jma alerts',
  'src/main/input': 'formats log-files receiver telegram-lines',
  'src/main/history': 'store query archive import export salvage history-service.ts',
  'src/main/exercises': 'drills test-day simulator telegram-sender playback',
  'src/main/hosts': 'security-headers.ts shutdown.ts server cli desktop',
  'src/renderer': 'index.html bridge store.ts error-log.ts ui map alerts sound screens shell main.tsx',
  'src/renderer/screens': 'settings receiver guide monitor history test-day simulator',
};

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const onlyIn = (name, folders, module) => forbid(name, { pathNot: folders }, { path: `^node_modules/(${module})/` });

const layers = Object.entries(LAYERS).flatMap(([folder, list]) => {
  const parts = list.split(' ');
  const unplaced = readdirSync(folder).filter((name) => !name.startsWith('.') && !parts.includes(name));
  if (unplaced.length > 0) throw new Error(`Give ${unplaced.join(', ')} a place among the layers of ${folder}.`);
  const anyOf = (names) => ({ path: `^${folder}/(${names.join('|')})(/|$)` });
  return parts
    .slice(0, -1)
    .map((part, index) => forbid(`${part}-imports-only-lower-layers`, anyOf([part]), anyOf(parts.slice(index + 1))));
});

module.exports = {
  forbidden: [
    forbid('no-ring-of-files', {}, { circular: true }),
    { ...forbid('no-ring-of-folders', { path: '^src/' }, { circular: true }), scope: 'folder' },
    ...layers,
    forbid(
      'core-imports-only-core',
      { path: '^src/main/core/' },
      { path: '^src/main/', pathNot: '^src/main/(core/|base/errors\\.ts)' },
    ),
    forbid(
      'core-reaches-no-system',
      { path: '^src/main/core/' },
      { dependencyTypes: ['core'], pathNot: '^(node:)?(zlib|util)$' },
    ),
    forbid(
      'core-uses-only-pure-packages',
      { path: '^src/main/core/' },
      {
        path: '^node_modules/',
        pathNot: '^node_modules/(@rgrove/parse-xml|@types/geojson|fast-xml-builder|iconv-lite|kdbush|wanakana|zod)/',
      },
    ),
    forbid(
      'the-decoder-stands-alone',
      { path: '^src/main/core/qzss/' },
      { path: '^src/main/', pathNot: '^src/main/core/qzss/' },
    ),
    forbid('shared-imports-only-shared', { path: '^src/shared/' }, { path: '^src/(?!shared/)' }),
    forbid('the-page-knows-no-node', { path: '^src/(shared|renderer)/' }, { dependencyTypes: ['core'] }),
    forbid(
      'processes-meet-only-in-shared',
      { path: '^src/(main|preload|renderer)/' },
      { path: '^src/', pathNot: '^src/($1|shared)/' },
    ),
    onlyIn('only-the-desktop-knows-electron', '^src/(main/hosts/desktop/|main/index\\.ts|preload/)', 'electron'),
    onlyIn('only-the-map-knows-maplibre', '^src/renderer/map/', 'maplibre-gl'),
    onlyIn(
      'only-the-stores-know-sqlite',
      '^src/main/((history|data/maps)/store/|data/folder-lock\\.ts)',
      '(@types/)?better-sqlite3',
    ),
  ],
  options: {
    parser: 'tsc',
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
