export { csvReport } from './csv.ts';
export { htmlReport } from './html.ts';
export { textReport } from './text.ts';
