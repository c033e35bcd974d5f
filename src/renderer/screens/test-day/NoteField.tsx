import { useState } from 'react';
import { MAX_NOTE_LENGTH } from '../../../shared/test-day-api.ts';
import { command } from '../../store.ts';
import { useText } from '../../ui/appearance.ts';

interface NoteProps {
  check: string;
  pattern: string;
  note: string;
  onFocus(): void;
}

/** Saves on every keystroke, so that a popup, restart or closed window loses nothing. */
export function NoteField({ check, pattern, note, onFocus }: NoteProps) {
  const t = useText();
  // Show the typed text until the saved note matches it.
  const [draft, setDraft] = useState<string | null>(null);
  const [isTyping, setTyping] = useState(false);
  if (!isTyping && draft === note) setDraft(null);
  return (
    <input
      aria-label={t('メモ', 'Note')}
      placeholder={t('メモ', 'Note')}
      maxLength={MAX_NOTE_LENGTH}
      value={draft ?? note}
      onFocus={() => {
        setTyping(true);
        onFocus();
      }}
      onBlur={() => {
        setTyping(false);
        // Save again, in case the connection was down.
        if (draft !== null && draft !== note) command('markTestPattern', { check, pattern, note: draft });
      }}
      onChange={({ target }) => {
        setDraft(target.value);
        command('markTestPattern', { check, pattern, note: target.value });
      }}
    />
  );
}
