import { type Progress, sleep } from '@op-player/network';
import type { EngineHost } from '../engine.ts';
import { ceilingOf, type Rung, type Situation, timeToFetch, usualRung } from './ceiling.ts';
import { bufferedFrom, type Ladder } from './ladder.ts';
import { LinkMeter } from './link-meter.ts';
import type { SeekIntent } from './seek-intent.ts';

/** After a seek, the quality is held down until this many seconds are buffered. */
const REFILLED = 6;
/** A download is judged once it has been receiving for this many milliseconds. */
const JUDGED_AFTER_MS = 300;
/** A pointer or a focus that moves on sooner than this was only passing. */
const REST_MS = 80;

/**
 * Keeps an engine's automatic choice of quality from making the viewer wait. Both engines choose by the link's average
 * speed, which is too high a choice just after a seek, and just after the link has fallen.
 */
export class Pacer {
  readonly #host: EngineHost;
  readonly #video: HTMLVideoElement;
  readonly #ladder: Ladder;
  readonly #meter = new LinkMeter();
  readonly #onSeek?: () => void;
  #intent?: SeekIntent;
  /** Of the seek that is under way, once it has been noticed. */
  #seekTarget?: number;
  #isRefilling = false;

  /** @param onSeek Called when a seek leaves the buffer, before the engine hears of it. */
  constructor(host: EngineHost, ladder: Ladder, onSeek?: () => void) {
    const { video, signal } = host;
    this.#host = host;
    this.#video = video;
    this.#ladder = ladder;
    this.#onSeek = onSeek;
    video.addEventListener('seeking', () => this.#noticeSeek(), { signal, capture: true });
    video.addEventListener('seeked', () => video.seeking || (this.#seekTarget = undefined), { signal });
  }

  /** The quality in which the next segment has been fetched already, if it has. */
  get prepared(): Rung | undefined {
    if (this.#video.seeking) this.#noticeSeek();
    const id = this.#isRefilling ? this.#intent?.rungAt(this.#video.currentTime + this.#ladder.ahead) : undefined;
    return id === undefined ? undefined : this.#ladder.rungs.find((rung) => rung.id === id);
  }

  /** The best quality for the next segment. A paused picture is looked at for long, so it gets no limit. */
  get ceiling(): Rung | undefined {
    if (this.#video.seeking) this.#noticeSeek();
    const { paused, played } = this.#video;
    const { rungs, ahead } = this.#ladder;
    if (ahead >= REFILLED) this.#isRefilling = false;
    if (paused || !played.length || rungs.length < 2) return undefined;
    return ceilingOf(rungs, this.#situation(ahead, this.#isRefilling));
  }

  /** Fetches the start of a likely seek to `time`, if it is still `wanted` after a moment. */
  prepareSeek(time: number, wanted: AbortSignal): void {
    Promise.all([import('./seek-intent.ts'), sleep(REST_MS, wanted)]).then(
      ([{ SeekIntent }]) => (this.#intent ??= new SeekIntent(this.#host, this.#ladder, this)).prepare(time, wanted),
      () => {},
    );
  }

  /** Takes in how the download of any segment is going. */
  note(progress: Readonly<Progress>): void {
    this.#meter.note(progress);
  }

  /** Whether a segment of picture will come too late, and sooner if it is fetched anew in a lower quality. */
  isTooSlow({ firstByte, end, loaded, total }: Readonly<Progress>, bitrate: number): boolean {
    const { rate } = this.#meter;
    if (!rate || !loaded || end || performance.now() - firstByte < JUDGED_AFTER_MS) return false;
    const situation = this.#situation(this.#ladder.ahead, this.#isRefilling);
    const secondsLeft = ((8 * total || bitrate * situation.segmentDuration) - 8 * loaded) / rate;
    if (secondsLeft <= situation.ahead / situation.playbackRate) return false;
    const lower = this.ceiling;
    return !!lower && lower.bitrate < bitrate && timeToFetch(lower, situation) < secondsLeft;
  }

  /** The quality that a seek would begin with now, and the seconds for which fetching it would occupy the link. */
  planSeek(): { rung: Rung; seconds: number } | undefined {
    const { rungs } = this.#ladder;
    if (!rungs.length) return undefined;
    const situation = this.#situation(0, true);
    const rung = this.#video.paused ? usualRung(rungs, situation) : ceilingOf(rungs, situation);
    return { rung, seconds: timeToFetch(rung, situation) };
  }

  /** An engine's timer may find the new position, and ask for a quality, before the `seeking` event has fired. */
  #noticeSeek(): void {
    const { currentTime } = this.#video;
    if (currentTime === this.#seekTarget) return;
    this.#seekTarget = currentTime;
    this.#intent?.onSeeking();
    if (bufferedFrom(this.#video, currentTime)) return;
    this.#isRefilling = true;
    this.#onSeek?.();
  }

  #situation(ahead: number, isRefilling: boolean): Situation {
    const { segmentDuration, estimate } = this.#ladder;
    const { rate = estimate, roundTrip } = this.#meter;
    const playbackRate = Math.abs(this.#video.playbackRate) || 1;
    return { rate, roundTrip, segmentDuration, ahead, playbackRate, isRefilling };
  }
}
