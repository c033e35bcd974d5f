import type { Localized } from '../../shared/language.ts';
import type { Fault } from '../../shared/state.ts';

/** Faults that only the host can see, such as a system notification that failed. */
export class HostFaults {
  readonly #texts = new Map<string, Localized>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get faults(): Fault[] {
    return [...this.#texts].map(([id, text]) => ({ id, text }));
  }

  /** Null resolves the fault. */
  set(id: string, text: Localized | null): void {
    if (text?.en === this.#texts.get(id)?.en) return;
    if (text) this.#texts.set(id, text);
    else this.#texts.delete(id);
    this.#onChange();
  }
}
