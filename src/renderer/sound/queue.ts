export interface Turn {
  /** A later sound with the same subject replaces this one. */
  subject: string;
  priority: number;
  /** Checked on every change, so that a dismissed alert stops sounding. */
  isWanted(): boolean;
  /** Must settle soon after `signal` aborts. */
  play(signal: AbortSignal): Promise<void>;
}

/** Plays one sound at a time. A higher priority interrupts, and the interrupted sound replays afterwards. */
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
