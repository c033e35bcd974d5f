import { useEffect, useState } from 'react';

/** The value, once the frame in which it changed has been painted. */
export function useAfterPaint<Value>(value: Value): Value {
  const [painted, setPainted] = useState(value);
  useEffect(() => {
    // Never called off, or a value that changed in every frame would never arrive.
    requestAnimationFrame(() => setTimeout(setPainted, 0, value));
  }, [value]);
  return painted;
}
