import { type RefObject, useLayoutEffect } from 'react';

/** Reports the height of an element that lies over the map, and 0 once it is gone or `isCovering` is false. */
export function useCoveredHeight(
  element: RefObject<HTMLElement | null>,
  isCovering: boolean,
  onCover: (height: number) => void,
): void {
  useLayoutEffect(() => {
    const { current } = element;
    if (!isCovering || !current) return;
    const measure = () => onCover(current.offsetHeight);
    const observer = new ResizeObserver(measure);
    observer.observe(current);
    measure();
    return () => {
      observer.disconnect();
      onCover(0);
    };
  }, [element, isCovering, onCover]);
}
