export interface Turn {
  /** A later turn on the same subject replaces this one. */
  subject: string;
  priority: number;
  /** Asked again at every change, so that what was dismissed falls silent. */
  isWanted(): boolean;
  /** Must settle soon after `signal` aborts. */
  play(signal: AbortSignal): Promise<void>;
}

/** One sound at a time. A graver one interrupts, and what it interrupted plays again afterwards. */
export class SoundQueue {
  #turns: Turn[] = [];
  #playing: { turn: Turn; stopper: AbortController } | null = null;
  readonly #canPlay: () => boolean;

  constructor(canPlay: () => boolean) {
    this.#canPlay = canPlay;
  }

  add(...turns: Turn[]): void {
    for (const turn of turns) this.#turns = [...this.#turns.filter(({ subject }) => subject !== turn.subject), turn];
    this.review();
  }

  review(): void {
    this.#turns = this.#turns.filter((turn) => turn.isWanted()).sort((a, b) => b.priority - a.priority);
    const turn = this.#canPlay() ? this.#turns[0] : undefined;
    if (turn === this.#playing?.turn) return;
    this.#playing?.stopper.abort();
    this.#playing = null;
    if (!turn) return;
    const stopper = new AbortController();
    this.#playing = { turn, stopper };
    void turn
      .play(stopper.signal)
      .catch(console.error)
      .then(() => {
        if (stopper.signal.aborted) return;
        this.#playing = null;
        this.#turns = this.#turns.filter((other) => other !== turn);
        this.review();
      });
  }
}
