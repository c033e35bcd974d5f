export interface QueuedSound {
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
  #sounds: QueuedSound[] = [];
  #playing: { sound: QueuedSound; controller: AbortController } | null = null;
  readonly #canPlay: () => boolean;

  constructor(canPlay: () => boolean) {
    this.#canPlay = canPlay;
  }

  add(...sounds: QueuedSound[]): void {
    for (const sound of sounds)
      this.#sounds = [...this.#sounds.filter(({ subject }) => subject !== sound.subject), sound];
    this.review();
  }

  review(): void {
    this.#sounds = this.#sounds.filter((sound) => sound.isWanted()).sort((a, b) => b.priority - a.priority);
    const sound = this.#canPlay() ? this.#sounds[0] : undefined;
    if (sound === this.#playing?.sound) return;
    this.#playing?.controller.abort();
    this.#playing = null;
    if (!sound) return;
    const controller = new AbortController();
    this.#playing = { sound, controller };
    void sound
      .play(controller.signal)
      .catch(console.error)
      .then(() => {
        if (controller.signal.aborted) return;
        this.#playing = null;
        this.#sounds = this.#sounds.filter((other) => other !== sound);
        this.review();
      });
  }
}
