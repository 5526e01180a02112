import type { RequestInput } from '@op-player/network';
import type { Holding } from '../ahead/holding.ts';
import type { Rung } from './ceiling.ts';

/** The segments of one quality for a stretch of time. */
export interface Stretch {
  /** Of the picture's segments. */
  start: number;
  end: number;
  /** For sound and picture, with their init segments. */
  requests: RequestInput[];
}

/** What an engine tells the code in this folder about its stream. */
export interface Ladder {
  /** The qualities that may play now, rising. Empty for a live stream, and until the stream is known. */
  readonly rungs: Rung[];
  /** Seconds of picture that are buffered from the position on. */
  readonly ahead: number;
  readonly segmentDuration: number;
  /** The engine's estimate of the link, in bits a second. */
  readonly estimate: number;
  /**
   * What the engine would request to play from `from` to `to`. A playlist that this takes is fetched into `holding`.
   */
  stretch(rung: Rung, from: number, to: number, holding: Holding): Promise<Stretch | undefined>;
}

/** Seconds that are buffered from `time` on. */
export function bufferedFrom({ buffered }: HTMLMediaElement, time: number): number {
  for (let i = 0; i < buffered.length; i++)
    if (buffered.start(i) <= time && time < buffered.end(i)) return buffered.end(i) - time;
  return 0;
}
