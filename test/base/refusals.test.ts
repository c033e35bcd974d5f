import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { languageGivenIn } from '../../src/main/base/console-language.ts';
import { issueText } from '../../src/main/base/schema-issues.ts';
import { parseCode, parseXml, writeCode } from '../../src/main/core/jma/telegram/index.ts';
import { SettingsFile } from '../../src/main/data/settings/settings-file.ts';
import { parsePlan } from '../../src/main/exercises/test-day/plans/index.ts';
import { openDatabase } from '../../src/main/history/store/database.ts';
import { briefReasonOf, reasonOf } from '../../src/shared/localized-error.ts';
import { brokerSchema, contactSchema } from '../../src/shared/outputs-api.ts';
import { settingsSchema } from '../../src/shared/settings.ts';
import { scratchFolder } from '../support/scratch.ts';
import { forecast } from '../support/telegrams.ts';

const plan = (scenario, rest) => () =>
  parsePlan(
    Buffer.from(
      JSON.stringify({
        name: 'a',
        minutes: 60,
        scenarios: [{ id: 'a', kind: 'l-alert', at: 0, ...scenario }],
        ...rest,
      }),
    ),
  );
const code = (from, to) => () => parseCode(writeCode(forecast(Date.UTC(2024, 0, 1))).replace(from, to));

function openText() {
  const file = join(scratchFolder(), 'history.db');
  writeFileSync(file, 'This is a letter, and long enough to pass for the header of a database.'.repeat(9));
  openDatabase(file);
}

function refusalOf(work) {
  try {
    work();
  } catch (error) {
    return reasonOf(error);
  }
}

test.for([
  [
    '(minutes): it is missing.',
    '(minutes) に誤りがあります。この項目は省略できません。',
    plan({}, { minutes: undefined }),
  ],
  ['expected number, received string', '数値を指定してください。', plan({}, { minutes: '60' })],
  ['expected number to be <=1440', '1440 以下にしてください。', plan({}, { minutes: 2000 })],
  ['expected array to have >=1 items', '1 個以上にしてください。', plan({}, { scenarios: [] })],
  ['give a time such as', '日時は 2026-02-03 13:00 のように', plan({}, { starts: ['soon'] })],
  ['expected one of "covers"|"within"', 'covers、within のいずれかを指定してください。', plan({ ellipse: 'near' })],
  ['there is no such key', 'この名前の項目はありません。', plan({ colour: 1 })],
  ['give up to 20 letters', '20 文字までにしてください。', plan({ id: 'a b' })],
  [
    'l-alert has no field "colour"',
    'l-alert に「colour」というフィールドはありません。',
    plan({ fields: { colour: 1 } }),
  ],
  ['): give a number.', '数値を指定してください。', plan({ fields: { hazard: [1] } })],
  [
    '): 999 is not a whole number from 0 to 127.',
    '999 は 0〜127 の整数ではありません。',
    plan({ fields: { hazard: 999 } }),
  ],
  ["runs past the plan's 60 minutes", '配信計画の 60 分に収まりません。', plan({ at: 60 })],
  ["The telegram's type is missing.", '電文に「電文種別」がありません。', () => parseCode('')],
  ['latitude is not valid: "X1".', '電文の「緯度」が正しくありません（"X1"）。', code(/ N\d{3} /, ' X1 ')],
  ['The XML is not well formed', 'XML の構文が正しくありません（2 行 1 列）。', () => parseXml('<a>\n</b>')],
  ['Control/Title is missing.', '電文に「Control/Title」がありません。', () => parseXml('<Report/>')],
  [
    'ENOENT: no such file',
    'ファイルまたはフォルダーがありません [ENOENT ',
    () => readFileSync(join(scratchFolder(), 'x')),
  ],
  ['EEXIST: file already exists', '同じ名前のものがすでにあります [EEXIST ', () => mkdirSync(scratchFolder())],
  ['incorrect header check', '圧縮データが壊れています [Z_DATA_ERROR]', () => gunzipSync('plain text')],
  ['file is not a database', 'データベースのファイルではありません [SQLITE_NOTADB]', openText],
])('"%s" is 「%s」 in Japanese', ([en, ja, work]) => {
  expect(refusalOf(work)).toEqual({ en: expect.stringContaining(en), ja: expect.stringContaining(ja) });
});

test("an extended code of SQLite has its basic code's words, and an unknown code keeps the system's", () => {
  const error = (code) => Object.assign(new Error('words'), { code });
  expect(reasonOf(error('SQLITE_IOERR_WRITE')).ja).toBe('装置の読み書きに失敗しました [SQLITE_IOERR_WRITE]');
  expect(reasonOf(error('EXDEV'))).toEqual({ ja: 'words', en: 'words' });
  expect(briefReasonOf(error('EXDEV'))).toEqual({ ja: 'EXDEV', en: 'EXDEV' });
});

const LINE = { role: 'listen', port: 7001 };

test.for([
  ['NUL 文字', brokerSchema.shape.username, '\0'],
  ['ホスト名か IP アドレス', brokerSchema.shape.host, 7],
  ['階層は「/」で', brokerSchema.shape.topic, 'a/#'],
  ['http:// か https://', contactSchema.shape.target, { type: 'webhook', url: 'ftp://a' }],
  ['同じ回線が 2 つ', settingsSchema.shape.telegramLines, [LINE, LINE]],
])("a schema's own message has its own Japanese: %s", ([ja, schema, value]) => {
  expect(issueText(schema.safeParse(value).error.issues[0]).ja).toContain(ja);
});

test('the fault for a damaged settings file says in each language what is wrong with each setting', () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'settings.json'), '{ "popupSeconds": 1, "sound": "yes" }');
  const [{ text }] = new SettingsFile(dataDir, {}).faults;
  expect(text.en).toContain('popupSeconds: Too small');
  expect(text.ja).toContain('popupSeconds: 5 以上にしてください');
  expect(text.ja).toContain('sound: true か false を指定してください');
});

test.for([
  ['decode --lang ja a.log', 'ja'],
  ['--lang=ja history --lang en', 'en'],
  ['decode --lang fr', undefined],
  ['decode ja --lang', undefined],
  ['decode -- --lang ja', undefined],
])('the language given in "%s" is %s', ([args, language]) => {
  expect(languageGivenIn(args.split(' '))).toBe(language);
});
