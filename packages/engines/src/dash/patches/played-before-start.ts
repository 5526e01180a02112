// Shaka Player 5.2.12 seeks to its start time on `loadedmetadata`. On a busy machine the first segment can be buffered
// before that event, and a video that is unpaused then plays a moment from time 0. If 0 is the start, Shaka seeks back
// to it, so that the moment plays twice.
import { childController, sleep } from '@op-player/network';
import type { EngineHost } from '../../engine.ts';
import type { Shaka } from '../shaka.ts';

/** A browser should need only the init segments to read the metadata. One that needs more must not wait for ever. */
const LONGEST_WAIT_MS = 1000;
/** Other containers have their metadata in the segments themselves. */
const HAS_INIT_SEGMENT = /\/(mp4|webm)$/;

/** Has Shaka get segments only once the video has its metadata, if that comes from init segments. */
export function holdSegmentsUntilMetadata(player: Shaka.Player, host: EngineHost): void {
  const { video, signal } = host;
  player.getNetworkingEngine()!.registerResponseFilter(async (_type, _response, context) => {
    if (!context?.segment || !HAS_INIT_SEGMENT.test(context.stream?.mimeType ?? '')) return;
    if (video.readyState || (video.paused && !video.autoplay)) return;
    const waiting = childController(signal);
    video.addEventListener('loadedmetadata', () => waiting.abort(), { signal: waiting.signal });
    await sleep(LONGEST_WAIT_MS, waiting.signal).catch(() => {});
    waiting.abort();
  });
}
