import type { Message } from './message.ts';

type Reader<Value> = (message: Message, base: number) => Value;
type NamedReader = readonly [name: string, read: Reader<unknown>];

function byLoop(readers: readonly NamedReader[], offset: number): Reader<object> {
  return (message, base) => Object.fromEntries(readers.map(([name, read]) => [name, read(message, base + offset)]));
}

/** The same as one object literal, which V8 builds much faster. The source holds only the names of our own layouts. */
function byLiteral(readers: readonly NamedReader[], offset: number): Reader<object> {
  const properties = readers.map(([name], index) => `${JSON.stringify(name)}: read${index}(message, base + ${offset})`);
  const parameters = readers.map((_, index) => `read${index}`);
  const make = new Function(...parameters, `return (message, base) => ({ ${properties.join(', ')} });`);
  return make(...readers.map(([, read]) => read));
}

/** A reader of an object that has one property for each named reader. */
export function objectReader(readers: readonly NamedReader[], offset: number): Reader<object> {
  try {
    return byLiteral(readers, offset);
  } catch {
    // A program that uses the library may forbid making code from strings.
    return byLoop(readers, offset);
  }
}
