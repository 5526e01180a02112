// Shaka Player 5.2.12 seeks to its start time on `loadedmetadata`. On a busy machine the first segment can be buffered
// before that event, and a video that is unpaused then plays a moment from time 0.
import { childController, sleep } from '@op-player/network';
import type { EngineHost } from '../../engine.ts';
import type { Shaka } from '../shaka.ts';

/** A browser should need only the init segments to read the metadata. One that needs more must not wait for ever. */
const LONGEST_WAIT_MS = 1000;

/** Has Shaka get the segments of a start other than 0 only once the video has its metadata. */
export function holdSegmentsUntilMetadata(player: Shaka.Player, host: EngineHost): void {
  const { video, signal } = host;
  player.getNetworkingEngine()!.registerResponseFilter(async (_type, _response, context) => {
    if (!context?.segment || !host.startTime || video.readyState || (video.paused && !video.autoplay)) return;
    const waiting = childController(signal);
    video.addEventListener('loadedmetadata', () => waiting.abort(), { signal: waiting.signal });
    await sleep(LONGEST_WAIT_MS, waiting.signal).catch(() => {});
    waiting.abort();
  });
}
