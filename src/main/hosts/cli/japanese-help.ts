import { Help, type HelpConfiguration } from 'commander';

/** The words that commander adds to the help. */
const OWN_WORDS = new Map([
  ['Usage:', '使い方:'],
  ['Arguments:', '引数:'],
  ['Options:', 'オプション:'],
  ['Commands:', 'コマンド:'],
  ['display help for command', 'ヘルプを表示します'],
  ['output the version number', 'バージョンを表示します'],
  ['choices', '選択肢'],
  ['default', '既定'],
  ['preset', '値の省略時'],
  ['env', '環境変数'],
]);
const translated = (text: string): string => OWN_WORDS.get(text) ?? text;

/** Commander's ` (choices: "a", "b", default: "a")` after a description. */
const notesInJapanese = (notes: string): string =>
  notes
    .replace(/^ \((.*)\)$/, '（$1）')
    .replace(
      /(（|, )(choices|default|preset|env):/g,
      (_, before: string, word: string) => `${before === '（' ? before : '、'}${translated(word)}:`,
    );

const FULL_WIDTH = /[\u3000-\u9fff\uff01-\uff60]/g;
/** What a line must not break within: a word, with its endings, brackets and stops. */
const UNBREAKABLE = /\s*[（「]*(?:[!-~]+|[ァ-ー]+|[一-鿿]+|\S)[ぁ-ん]*[、。）」:]*/gu;

const displayWidth = (text: string): number => text.replace(FULL_WIDTH, '  ').length;

/** Commander breaks lines only at spaces, which Japanese lacks. */
function boxWrap(text: string, width: number): string {
  const lines: string[] = [];
  let line = '';
  for (const piece of text.match(UNBREAKABLE) ?? []) {
    if (line !== '' && displayWidth(line + piece) > width) {
      lines.push(line);
      line = piece.trimStart();
    } else line += piece;
  }
  return [...lines, line].join('\n');
}

export const JAPANESE_HELP: HelpConfiguration = {
  displayWidth,
  boxWrap,
  styleTitle: translated,
  styleDescriptionText: translated,
  optionDescription(option) {
    const notes = Help.prototype.optionDescription.call(this, option).slice(option.description.length);
    return option.description + notesInJapanese(notes);
  },
};
