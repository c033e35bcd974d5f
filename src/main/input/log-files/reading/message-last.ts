/** Words, a sentence or a message in hex, and more words. A remark after `#` is left alone. */
const MESSAGE_AMONG_WORDS =
  /^([^\r\n$]*?)(\$QZQSM,\d*,[0-9a-f]{63,64}(?:\*\w{1,2})?|(?<!\w)[0-9a-f]{63,64})([^\w\r\n$#*][^\r\n$#]*)$/gim;
/** Neither binary data nor mere padding. */
const WORDS = /^[\t -~\x80-\xff]*[\w}\])][\t -~\x80-\xff]*$/;

/** Moves the words after each line's message in front of it, where the stream parser looks for a time. */
export const withMessageLast = (lines: string): string =>
  lines.replace(MESSAGE_AMONG_WORDS, (line, before: string, message: string, after: string) =>
    line.length < 1000 && WORDS.test(after) && !line.includes('\xb5\x62') ? `${before}${after} ${message}` : line,
  );
