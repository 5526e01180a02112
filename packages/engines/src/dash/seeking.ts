import type { Progress, RequestInput } from '@op-player/network';
import type { EngineHost } from '../engine.ts';
import type { Rung } from '../seeking/ceiling.ts';
import type { Ladder, Stretch } from '../seeking/ladder.ts';
import { Pacer } from '../seeking/pacer.ts';
import { describeSegment, type Resource, type Segment, timelineOf } from './manifest.ts';
import type { DashRenditions } from './renditions.ts';
import type { Shaka } from './shaka.ts';

const requestOf = ({ uris, start, end }: Resource): RequestInput => ({
  url: uris[0]!,
  type: 'segment',
  headers: start || end !== null ? { Range: `bytes=${start}-${end ?? ''}` } : {},
});

/** The segments of a stream from `from` to `to`. */
async function segmentsOf(stream: Shaka.extern.Stream, from: number, to: number): Promise<Segment[]> {
  if (!stream.segmentIndex) await stream.createSegmentIndex();
  const segments: Segment[] = [];
  const iterator = stream.segmentIndex?.getIteratorForTime(from);
  for (let next = iterator?.next().value; next && next.getStartTime() < to; next = iterator!.next().value)
    segments.push(describeSegment(next));
  return segments;
}

/** Shortens the waits of a DASH stream after a seek and when the link falls. See ../seeking/. */
export class DashSeeking implements Ladder {
  readonly #player: Shaka.Player;
  readonly #host: EngineHost;
  readonly #renditions: DashRenditions;
  readonly #pacer: Pacer;
  /** A page that tunes Shaka's choice of quality gets just that choice. */
  readonly #isTuned: boolean;
  /** A change of quality makes Shaka drop the segment on its way, so the limit changes only between segments. */
  #limit?: { rung: Rung; isExact: boolean };
  #hasPicture = false;

  constructor(player: Shaka.Player, host: EngineHost, renditions: DashRenditions) {
    this.#player = player;
    this.#host = host;
    this.#renditions = renditions;
    this.#pacer = new Pacer(host, this, () => this.#chooseAgain());
    this.#isTuned = Object.keys(host.config.dash ?? {}).some((name) => name.startsWith('abr'));
    renditions.limit = (variant) => {
      const { rung, isExact } = this.#limit ?? this.#startLimit ?? {};
      const applies = rung && (isExact || rung.bitrate < variant.bandwidth);
      return (applies && renditions.choices.find(({ id }) => id === rung.id)) || variant;
    };
    player.addEventListener('loading', () => {
      this.#limit = undefined;
      this.#hasPicture = false;
    });
    player.addEventListener('segmentappended', (event) => {
      if ((event as Event & { contentType: string }).contentType !== 'video') return;
      const isFirst = !this.#hasPicture;
      this.#hasPicture = true;
      this.#chooseAgain(isFirst);
    });
  }

  get rungs(): Rung[] {
    if (!timelineOf(this.#player) || this.#player.isDynamic()) return [];
    const { choices, lastChoice } = this.#renditions;
    const isFixed = this.#isTuned || !!this.#host.pipeline.cache?.qualities(this.#host);
    return choices
      .filter((variant) =>
        isFixed ? variant === lastChoice : variant.allowedByKeySystem && !variant.disabledUntilTime,
      )
      .map(({ id, bandwidth }) => ({ id, bitrate: bandwidth, detours: 0 }))
      .sort((a, b) => a.bitrate - b.bitrate);
  }

  get ahead(): number {
    const { currentTime } = this.#host.video;
    const range = this.#player
      .getBufferedInfo()
      .video.find(({ start, end }) => start <= currentTime + 0.1 && currentTime < end);
    return range ? range.end - currentTime : 0;
  }

  get segmentDuration(): number {
    return timelineOf(this.#player)?.getMaxSegmentDuration() ?? 0;
  }

  get estimate(): number {
    return this.#renditions.bandwidth ?? 0;
  }

  async stretch({ id }: Rung, from: number, to: number): Promise<Stretch | undefined> {
    const { video, audio } = this.#renditions.choices.find((variant) => variant.id === id)!;
    // After a seek, Shaka begins this much before the position.
    const early = Math.max(0, from - this.#player.getConfiguration().streaming.inaccurateManifestTolerance);
    const streams = [video, audio].filter((stream) => !!stream);
    const [main = [], sound = []] = await Promise.all(streams.map((stream) => segmentsOf(stream, early, to)));
    if (!main.length) return undefined;
    // Shaka still has the init segments of the streams that it is playing.
    const init = id === this.#renditions.lastChoice?.id ? undefined : main[0]!.init;
    const resources = [init ?? [], ...[...main, ...sound].map(({ resource }) => resource)].flat();
    return { start: main[0]!.start, end: main.at(-1)!.end, requests: resources.map(requestOf) };
  }

  prepareSeek(time: number, wanted: AbortSignal): void {
    // With CMCD each request must carry Shaka's report.
    if (!this.#host.config.dash?.cmcd) this.#pacer.prepareSeek(time, wanted);
  }

  onProgress(progress: Readonly<Progress>, { stream, segment }: Shaka.extern.RequestContext = {}): void {
    const variant = this.#renditions.lastChoice;
    this.#pacer.note(progress);
    if (segment && variant && stream === variant.video && this.#pacer.isTooSlow(progress, variant.bandwidth))
      this.#chooseAgain();
  }

  /** Once it has measured a fast link, Shaka would drop the first segment and wait for a larger one. */
  get #startLimit(): { rung: Rung; isExact: boolean } | undefined {
    const { lastChoice } = this.#renditions;
    if (this.#hasPicture || this.#isTuned || !lastChoice?.video || lastChoice.disabledUntilTime) return undefined;
    return { rung: { id: lastChoice.id, bitrate: lastChoice.bandwidth, detours: 0 }, isExact: false };
  }

  #chooseAgain(isForced = false): void {
    const { prepared, ceiling } = this.#pacer;
    const rung = prepared ?? ceiling;
    const hasChanged = rung?.id !== this.#limit?.rung.id || !!prepared !== !!this.#limit?.isExact;
    this.#limit = rung && { rung, isExact: !!prepared };
    if ((hasChanged || isForced) && !this.#host.signal.aborted) this.#renditions.chooseAgain();
  }
}
