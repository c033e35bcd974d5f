import type { Language } from '../../shared/language.ts';
import type { WebhookFormat } from '../../shared/outputs-api.ts';
import { type ChatMessage, chatMessageOf } from './chat-message.ts';
import { type ContactEvent, jsonOf } from './contact-event.ts';

export interface WebhookRequest {
  headers: Record<string, string>;
  body: string;
}

const JSON_TYPE = { 'content-type': 'application/json; charset=utf-8' };
const json = (content: object): WebhookRequest => ({ headers: JSON_TYPE, body: JSON.stringify(content) });

/** Mentions and links are written between `<` and `>`. Other markup does not apply to plain text. */
function slack({ title, lines }: ChatMessage): WebhookRequest {
  const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const plain = (text: string) => ({ type: 'plain_text', text: escaped(text), emoji: false });
  return json({
    // What a phone's notification shows.
    text: escaped([title, ...lines].join('\n')),
    mrkdwn: false,
    unfurl_links: false,
    blocks: [{ type: 'header', text: plain(title) }, ...lines.map((line) => ({ type: 'section', text: plain(line) }))],
  });
}

const SUPPRESS_EMBEDS = 4;

/** Discord has no plain text, so markup is escaped, and mentions are switched off as well. */
function discord({ title, lines }: ChatMessage): WebhookRequest {
  const escaped = (text: string) =>
    text.replace(/[\\*_~`|<>[\]#@]|:(?=\/\/|\w+:\D)|^\s*-/g, (mark) => `\\${mark.trim()}`);
  const content = [`**${escaped(title)}**`, ...lines.map(escaped)].join('\n');
  return json({ content, allowed_mentions: { parse: [] }, flags: SUPPRESS_EMBEDS });
}

/** An Adaptive Card. A text run takes no Markdown, but would still expand `{{DATE(…)}}`. */
function teams({ title, lines, urgency }: ChatMessage): WebhookRequest {
  const block = (text: string, style = {}) => ({
    type: 'RichTextBlock',
    inlines: [{ type: 'TextRun', text: text.replace(/\{(?=\{)/g, '{ '), ...style }],
  });
  const heading = { size: 'Large', weight: 'Bolder', color: urgency === 'alarm' ? 'Attention' : 'Default' };
  const content = {
    $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
    type: 'AdaptiveCard',
    version: '1.2',
    body: [block(title, heading), ...lines.map((line) => block(line))],
  };
  return json({
    type: 'message',
    attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', contentUrl: null, content }],
  });
}

const NTFY_PRIORITIES = { alarm: '5', warning: '4', notice: '3' };

/** Plain text to the topic's own address. The title is encoded by RFC 2047, since a header cannot hold Japanese. */
const ntfy = ({ title, lines, urgency }: ChatMessage): WebhookRequest => ({
  headers: {
    'content-type': 'text/plain; charset=utf-8',
    title: `=?UTF-8?B?${Buffer.from(title).toString('base64')}?=`,
    priority: NTFY_PRIORITIES[urgency],
  },
  body: lines.join('\n'),
});

const CHAT_FORMATS = { slack, discord, teams, ntfy };

export const webhookRequestOf = (event: ContactEvent, format: WebhookFormat, language: Language): WebhookRequest =>
  format === 'json'
    ? { headers: JSON_TYPE, body: jsonOf(event) }
    : CHAT_FORMATS[format](chatMessageOf(event, language));
