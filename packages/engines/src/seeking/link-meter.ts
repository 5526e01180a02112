import type { Progress } from '@op-player/network';

/** The speed is that of this many milliseconds of receiving. */
const WINDOW_MS = 400;
/** Less than this says more about the browser's scheduling than about the link. */
const MIN_MS = 50;

/**
 * Measures the link as it is now, over all downloads together. The engines' own estimates take seconds to follow it.
 */
export class LinkMeter {
  /** Seconds from a request to its first byte. */
  roundTrip = 0;

  readonly #counted = new WeakMap<object, number>();
  readonly #samples: { ms: number; bytes: number }[] = [];
  #ms = 0;
  #bytes = 0;
  #lastBytesAt = 0;

  /** Bits a second, once enough has been received to tell. */
  get rate(): number | undefined {
    return this.#ms < MIN_MS ? undefined : (8000 * this.#bytes) / this.#ms;
  }

  note(progress: Readonly<Progress>, now = performance.now()): void {
    const { start, firstByte, loaded } = progress;
    const counted = this.#counted.get(progress);
    this.#counted.set(progress, loaded);
    // Of a download that began unseen, nobody knows when the earlier bytes came.
    if (counted === undefined || loaded === counted) return;
    if (!counted) this.roundTrip = (firstByte - start) / 1000;
    const sample = { ms: now - Math.max(this.#lastBytesAt, firstByte), bytes: loaded - counted };
    this.#lastBytesAt = now;
    this.#samples.push(sample);
    this.#ms += sample.ms;
    this.#bytes += sample.bytes;
    while (this.#ms - this.#samples[0]!.ms >= WINDOW_MS) {
      const oldest = this.#samples.shift()!;
      this.#ms -= oldest.ms;
      this.#bytes -= oldest.bytes;
    }
  }
}
