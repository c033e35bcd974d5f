import { type RefObject, useEffect, useRef } from 'react';

/** Sets `data-cut` on each part of a card that has more content below, and makes it scrollable by keyboard. */
export function useCutOffMarks(): RefObject<HTMLElement | null> {
  const card = useRef<HTMLElement>(null);
  // After every render, since new content need not change a part's size.
  useEffect(() => {
    const parts = [...(card.current?.querySelectorAll<HTMLElement>('.alert-places, .facts') ?? [])];
    const mark = (): void => {
      for (const part of parts) {
        const hidden = part.scrollHeight - part.clientHeight;
        part.toggleAttribute('data-cut', hidden - part.scrollTop > 2);
        if (hidden > 0) part.tabIndex = 0;
        else part.removeAttribute('tabindex');
      }
    };
    const observer = new ResizeObserver(mark);
    for (const part of parts) {
      observer.observe(part);
      part.onscroll = mark;
    }
    return () => observer.disconnect();
  });
  return card;
}
