import iconv from 'iconv-lite';
import type { Localized } from '../../../shared/language.ts';
import { problemFields, reasonOf } from '../../../shared/localized-error.ts';
import type { LineView, SenderProduct, SenderSettings } from '../../../shared/sender-api.ts';
import { HOUR, JST_OFFSET, SECOND } from '../../../shared/time.ts';
import { InputError, messageOf } from '../../base/errors.ts';
import { codeHeading, type Heading, xmlHeading } from '../../core/jma/socket/index.ts';
import { type Telegram, testTelegram, writeCode, writeXml } from '../../core/jma/telegram/index.ts';
import { Line } from './line.ts';
import { digitsOf, SenderLogs } from './logs.ts';

export interface LineSetDependencies {
  now(): number;
  onChange(): void;
}

/** `off` means that the product, or every line for it, is switched off. */
type Outcome = 'sent' | 'missed' | 'off';

export const UNUSED_LINE: LineView = { state: 'unused', address: '', peer: null, ...problemFields(null) };
/** ナウキヤストテスト1 goes out at 00, 08 and 16 h; ナウキヤストテスト91 every hour. */
const TEST_1_HOURS = 8;
/** The hourly test is skipped if it is later than this, as after a sleep or a clock step. */
const MAX_TEST_DELAY = 10 * SECOND;
const XML_PRODUCTS = { forecast: 'VXSE44', warning: 'VXSE43', realtime: 'VXSE47', hourly: 'VXSE42' } as const;
const OFFICE_AND_FLAG = /(?<=^\d\d)\s+\S+\s+\S+/;

/** Prefers the file's `text`, which has fields that the model drops, if its office and flag can be replaced. */
function codeOf(telegram: Telegram, text = ''): string {
  const written = writeCode(telegram);
  const own = OFFICE_AND_FLAG.exec(written)?.[0];
  return own && OFFICE_AND_FLAG.test(text) ? text.replace(OFFICE_AND_FLAG, own) : written;
}

function productOf(telegram: Telegram): SenderProduct {
  if (telegram.type === 'test') return 'hourly';
  return telegram.type === 'cancel' ? telegram.cancels : telegram.type;
}

/** The open lines. Routes each telegram to its lines and formats it. */
export class LineSet {
  readonly #settings: SenderSettings;
  readonly #dependencies: LineSetDependencies;
  readonly #logs: SenderLogs;
  readonly #lines: (Line | null)[];
  #ticker?: NodeJS.Timeout;
  problem: Localized | null = null;

  private constructor(settings: SenderSettings, dependencies: LineSetDependencies) {
    this.#settings = settings;
    this.#dependencies = dependencies;
    this.#logs = new SenderLogs(settings.logFolder, dependencies.now, (problem) => {
      this.problem = problem;
      dependencies.onChange();
    });
    const forLines = { settings, logs: this.#logs, onChange: dependencies.onChange };
    this.#lines = settings.lines.map((line, index) =>
      line.enabled && (settings.separate || index < 2) ? new Line(index + 1, line, forLines) : null,
    );
  }

  /** Opens every line or none. */
  static async open(settings: SenderSettings, dependencies: LineSetDependencies): Promise<LineSet> {
    const lineSet = new LineSet(settings, dependencies);
    if (!lineSet.#lines.some(Boolean))
      throw new InputError({ ja: '使用する回線が選ばれていません。', en: 'No line is switched on.' });
    try {
      await lineSet.#logs.open();
      for (const line of lineSet.#lines) await line?.open();
    } catch (error) {
      await lineSet.close();
      throw error;
    }
    lineSet.#scheduleHourlyTest(Math.floor(dependencies.now() / HOUR) * HOUR);
    return lineSet;
  }

  view(): LineView[] {
    return this.#lines.map((line) => line?.view() ?? UNUSED_LINE);
  }

  /** Never throws: it runs from timers, and an exception would stop the monitor. */
  send(telegram: Telegram, text?: string): Outcome {
    try {
      return this.#deliver(telegram, text);
    } catch (error) {
      this.problem = {
        ja: `電文（${telegram.type}）を送信できません。${reasonOf(error).ja}`,
        en: `A ${telegram.type} telegram cannot be sent: ${messageOf(error)}`,
      };
      return 'missed';
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.#ticker);
    await Promise.all(this.#lines.map((line) => line?.close()));
    await this.#logs.flushed();
  }

  #deliver(telegram: Telegram, text?: string): Outcome {
    const { products, separate, format, bch } = this.#settings;
    const product = productOf(telegram);
    const own = product === 'realtime' && separate ? this.#lines.slice(2) : this.#lines.slice(0, 2);
    const lines = (product === 'hourly' ? this.#lines : own).filter((line) => line !== null);
    if (!products[product] || lines.length === 0) return 'off';

    const body = format === 'xml' ? writeXml(telegram, XML_PRODUCTS[product]) : codeOf(telegram, text);
    const isVersion4 = bch === 'standard' ? format === 'xml' || product === 'realtime' : bch === '4';
    const flags = { test: telegram.status === 'test', drill: telegram.status === 'drill' };
    const [id, serial] =
      telegram.type === 'test' ? [digitsOf(telegram.issuedAt), 0] : [telegram.eventId, telegram.serial];
    let outcome: Outcome = 'missed';
    for (const heading of this.#headingsOf(telegram, product)) {
      const sentOn = lines.filter((line) =>
        line.send({ kind: format, heading, body, bch: isVersion4 ? 4 : 3, ...flags }),
      );
      if (sentOn.length === 0) continue;
      outcome = 'sent';
      const name = `${id}_${String(serial).padStart(2, '0')}_${heading.name}`;
      if (format === 'xml') this.#logs.content(name, 'xml', Buffer.from(body));
      else this.#logs.content(name, 'txt', iconv.encode(body, 'shift_jis'));
    }
    return outcome;
  }

  #headingsOf({ office: from, issuedAt }: Telegram, product: SenderProduct): Heading[] {
    const { format, transitional } = this.#settings;
    const office = from === 'osaka' ? from : 'tokyo';
    if (format === 'xml') return [xmlHeading(product === 'hourly' ? 'test' : product, office, issuedAt, transitional)];
    if (product !== 'hourly') return [codeHeading(product, office, transitional)];
    const withTest1 = (issuedAt + JST_OFFSET) % (TEST_1_HOURS * HOUR) === 0;
    return [...(withTest1 ? [codeHeading('test1', office)] : []), codeHeading('test91', office)];
  }

  /** Polls the clock every second, because the receiver's time may step it. */
  #scheduleHourlyTest(last: number): void {
    const now = this.#dependencies.now();
    const hour = Math.floor(now / HOUR) * HOUR;
    if (hour > last && now - hour < MAX_TEST_DELAY) this.send(testTelegram(hour, 'tokyo'));
    this.#ticker = setTimeout(() => this.#scheduleHourlyTest(hour), Math.min(SECOND, hour + HOUR - now));
  }
}
