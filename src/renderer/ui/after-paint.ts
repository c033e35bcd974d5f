import { useEffect, useState } from 'react';

/** A frame reaches the screen one or two frames after its callback, and needs the processor until then. */
const PRESENTING_MS = 50;

/**
 * Returns the value only after the frame in which it changed is on the screen. This keeps the map out of a popup's frame:
 * with no GPU, drawing both together makes the popup about ten times slower, far past the benchmark's target.
 */
export function useAfterPaint<Value>(value: Value): Value {
  const [painted, setPainted] = useState(value);
  useEffect(() => {
    // Not cancelled on a change, or a value that changes in every frame would never be returned.
    requestAnimationFrame(() => setTimeout(setPainted, PRESENTING_MS, value));
  }, [value]);
  return painted;
}
