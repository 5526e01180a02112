import Hls, { Events, type FragmentLoaderContext, type HlsConfig, type LoadPolicy, type LoaderContext } from 'hls.js';
import { failIfBlobsAreBlocked } from '../blocked-blobs.ts';
import type { Engine, EngineHost } from '../engine.ts';
import { warnOfIgnoredHlsOptions } from '../ignored-options.ts';
import { watchStart } from '../start-watch.ts';
import { repeatLostFirstSeek } from '../lost-first-seek.ts';
import { download } from '../download.ts';
import type { FastStart, PreparedStart } from '../fast-start/interface.ts';
import { nativeLiveState } from '../native/engine.ts';
import { AirPlay } from './airplay.ts';
import { createReplyCheck } from './check-reply.ts';
import { watchClosedCaptions } from './closed-captions.ts';
import { ErrorHandler } from './errors.ts';
import { watchExtras } from './extras/watch.ts';
import { liveState, watchLive } from './live.ts';
import { createLoader } from './loader.ts';
import { watchMetadata } from './metadata.ts';
import { HlsProtection, isLeftToSafari } from './protection.ts';
import { HlsRenditions } from './renditions.ts';
import { releaseAudioOnSeek } from './patches/blocked-audio.ts';
import { audioStreamController, streamController } from './patches/index.ts';
import { startAgainAtPicture } from './patches/late-picture.ts';
import { keepSources } from './patches/removed-sources.ts';
import { HlsSeeking } from './seeking.ts';
import { startState } from './start-state.ts';
import { watchSubtitles } from './subtitles/renditions.ts';
import { loadWorker } from './worker.ts';

/** Retries are the pipeline's job. After those, hls.js may only move to another rendition. */
const NO_RETRIES: LoadPolicy = {
  default: { maxTimeToFirstByteMs: Infinity, maxLoadTimeMs: 120_000, timeoutRetry: null, errorRetry: null },
};

const SETTINGS: Partial<HlsConfig> = {
  audioStreamController,
  liveDurationInfinity: true,
  backBufferLength: 30,
  manifestLoadPolicy: NO_RETRIES,
  playlistLoadPolicy: NO_RETRIES,
  fragLoadPolicy: NO_RETRIES,
  keyLoadPolicy: NO_RETRIES,
  // hls.js loads one subtitle track at a time, and only near the position. See ./subtitles/.
  subtitleStreamController: undefined,
  subtitleTrackController: undefined,
  renderTextTracksNatively: false,
  id3TrackController: undefined,
  interstitialsController: undefined,
};

/** A low-latency server holds a request until what is asked for exists, for up to three target durations. */
function holdTime(hls: Hls, context: LoaderContext): number {
  const isBlocking = context.url.includes('_HLS_msn=') || !!(context as FragmentLoaderContext).part;
  return isBlocking ? 3000 * (hls.latestLevelDetails?.targetduration ?? 0) : 0;
}

/** Plays the source with hls.js. Returns nothing where the browser must play it by itself. */
export function createHlsEngine(host: EngineHost, fastStart?: FastStart): Engine | undefined {
  if (!Hls.isSupported() || isLeftToSafari(host)) return undefined;
  const { video, pipeline, signal } = host;
  failIfBlobsAreBlocked(host);
  warnOfIgnoredHlsOptions(host);
  const errors = new ErrorHandler(host);
  const renditions = new HlsRenditions(host);
  const loader = createLoader({
    start(request, context) {
      protection.prefetchLicense(context);
      const prefetched = fastStart?.takeDownload(request, (context as Partial<FragmentLoaderContext>).frag);
      if (prefetched) return prefetched;
      // With another server to go to, waiting for this one is wrong, unless it is the device that is offline.
      const failover = navigator.onLine && hls.pathways.length > 1 ? { waitsForServer: false, retries: 2 } : {};
      return download(pipeline, request, signal, { holdTime: holdTime(hls, context), ...failover });
    },
    async beforeDelivery(context, reply) {
      readExtras(context, reply);
      if (context.type === 'manifest') await fastStart?.beforeManifest(reply);
      // Only transport streams need the worker, and it must be there before their first segment is.
      const { frag } = context as Partial<FragmentLoaderContext>;
      if (frag && frag.sn !== 'initSegment' && !frag.initSegment && hls.config.enableWorker)
        hls.config.workerPath ??= await loadWorker();
      if (frag) await dateRangesKnown();
    },
    filterReply: (context, reply) => protection.filterReply(context, checkReply(context, reply)),
    progressed(context, progress) {
      const { frag } = context as Partial<FragmentLoaderContext>;
      if (frag) seeking.onProgress(frag, progress);
    },
    failed: (failure) => errors.requestFailed(failure),
  });
  const airPlay = 'ManagedMediaSource' in globalThis ? new AirPlay(host) : undefined;
  const buffers = Hls.DefaultConfig.bufferController!;
  const controllers = { streamController, bufferController: airPlay ? keepSources(buffers, airPlay) : buffers };
  const hls: Hls = new Hls({
    ...SETTINGS,
    loader,
    ...(fastStart?.extendControllers(controllers) ?? controllers),
    abrController: renditions.abrController,
    ...host.config.hls,
    autoStartLoad: false,
  });
  signal.addEventListener('abort', () => hls.destroy());

  const { maxMaxBufferLength } = hls.config;
  if (!host.buffersAhead) hls.config.maxMaxBufferLength = 1;

  const checkReply = createReplyCheck(hls);
  const protection: HlsProtection = new HlsProtection(hls, host);
  airPlay?.watch(hls);
  const seeking: HlsSeeking = new HlsSeeking(hls, host, renditions);
  errors.watch(hls);
  renditions.watch(hls);
  watchSubtitles(hls, host);
  watchClosedCaptions(hls, host);
  const readExtras = watchExtras(hls, host);
  watchLive(hls, host);
  startAgainAtPicture(hls, video);
  releaseAudioOnSeek(hls, host);
  const starting = startState(hls, video);
  watchStart(host, { ...starting, isWaiting: () => !!airPlay?.isAway || starting.isWaiting() });
  // WebKitGTK at times loses a seek made before its first frame, such as hls.js's over a gap at the start.
  repeatLostFirstSeek(host, () => navigator.vendor.includes('Apple'));
  const dateRangesKnown = watchMetadata(hls, host);
  const start = ({ variantUrl, handOver }: PreparedStart): void => {
    if (signal.aborted) return;
    const preparedLevel = hls.levels.findIndex(({ uri }) => uri === variantUrl);
    // Starting on another level than the page has chosen would drop the request for that one's playlist.
    const startLevel = [hls.manualLevel, preparedLevel].find((level) => level >= 0) ?? renditions.cachedLevel;
    if (startLevel !== undefined) hls.startLevel = startLevel;
    if (handOver && preparedLevel >= 0) {
      handOver(hls);
      hls.startLoad(0);
    } else {
      hls.attachMedia(video);
      hls.startLoad(host.startTime ?? hls.config.startPosition);
    }
  };
  hls.once(Events.MANIFEST_PARSED, () => (fastStart ? fastStart.whenPrepared(start) : start({})));
  const load = (): unknown => signal.aborted || hls.loadSource(host.source.src);
  if (airPlay) void airPlay.ready.then(load);
  else load();

  return {
    instance: hls,
    get bandwidth() {
      return hls.bandwidthEstimate;
    },
    get live() {
      return airPlay?.isAway ? nativeLiveState(video) : liveState(hls, video);
    },
    get programDate() {
      return hls.playingDate ?? undefined;
    },
    bufferAhead() {
      hls.config.maxMaxBufferLength = maxMaxBufferLength;
    },
    prepareSeek: (time, wanted) => seeking.prepareSeek(time, wanted),
    selectQuality: (id) => renditions.selectQuality(id),
    allowQualities: (ids) => renditions.allowQualities(ids),
    selectAudio: (id) => renditions.selectAudio(id),
  };
}
