import { useEffect, useState } from 'react';

/** A frame reaches the screen a frame or two after its callback, and until then needs the processor. */
const PRESENTING_MS = 50;

/** The value, once the frame in which it changed is on the screen. */
export function useAfterPaint<Value>(value: Value): Value {
  const [painted, setPainted] = useState(value);
  useEffect(() => {
    // Never called off, or a value that changed in every frame would never arrive.
    requestAnimationFrame(() => setTimeout(setPainted, PRESENTING_MS, value));
  }, [value]);
  return painted;
}
