import { Markup } from './markup.ts';

export const STYLE = new Markup(`
@page { size: A4; margin: 14mm 12mm; @bottom-center { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem; color: #1b1f24; background: #fff;
  font: 14px/1.5 system-ui, "Hiragino Sans", "Yu Gothic UI", "Noto Sans CJK JP", sans-serif; }
h1 { margin: 0; font-size: 1.7em; overflow-wrap: anywhere; }
h2 { margin: 1.6em 0 .4em; font-size: 1.15em; break-after: avoid; overflow-wrap: anywhere; }
p { margin: .3em 0; }
.quiet { color: #525b66; }
.summary { margin: .8em 0; padding: .6em .9em; border-left: .4em solid; font-size: 1.25em; font-weight: 700; }
.totals { display: flex; flex-wrap: wrap; gap: .3em 2em; margin: 0 0 1em; }
.totals dd { margin: 0; font-size: 1.4em; font-weight: 700; }
.grid { display: grid; grid-template-columns: fit-content(30%) 1fr; gap: .4em .8em; margin-bottom: 1em; }
.grid div { display: flex; align-items: flex-start; flex-wrap: wrap; gap: 2px; }
.grid a { width: 1.7em; border: 1px solid; border-radius: 2px; text-align: center; text-decoration: none; }
.heard { color: #14602e; background: #e2f4e7; }
.missed, .bad { color: #a01419; background: #fde5e5; }
.differing { color: #6e4500; background: #ffefc4; }
.waiting { color: #525b66; background: #f0f2f4; }
ul { margin: .4em 0; padding-left: 1.4em; }
li { margin: .3em 0; break-inside: avoid; }
li p { margin: 0; font-size: .92em; }
.chart { display: grid; grid-template-columns: max-content 1fr max-content; gap: .3em .8em; align-items: end; break-inside: avoid; }
.bars { display: flex; gap: 1px; height: 2.4em; border-bottom: 1px solid #8a939e; }
.bars span { position: relative; flex: 1; }
.bars span * { position: absolute; inset: auto 0 0; background: #b9c0c9; }
.bars span b { background: repeating-linear-gradient(45deg, #a01419 0 3px, #fde5e5 3px 4px); }
.ticks { display: flex; justify-content: space-between; color: #525b66; font-size: .85em; }
td > span { padding: .1em .3em; border-radius: 3px; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-variant-numeric: tabular-nums; }
th, td { padding: .25em .45em; border-bottom: 1px solid #d3d8de; text-align: left; vertical-align: top; overflow-wrap: anywhere; }
thead th { border-bottom: 2px solid #1b1f24; font-size: .9em; vertical-align: bottom; }
tr { break-inside: avoid; }
col.pattern, col.due, col.first { width: 5.8em; }
col.status { width: 9em; }
col.verdict { width: 5.2em; }
col.satellites { width: 8em; }
col.late, col.count { width: 4.2em; }
td p { margin: .15em 0 0; font-size: .92em; }
.note { white-space: pre-wrap; }
code { font-size: .82em; color: #525b66; }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9pt; } table { font-size: 7pt; line-height: 1.35; } }
`);
