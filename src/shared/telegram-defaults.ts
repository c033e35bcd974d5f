import type { TelegramLineSettings } from './telegram-api.ts';

export const TELEGRAM_DEFAULTS: { telegramLines: TelegramLineSettings[] } = { telegramLines: [] };
