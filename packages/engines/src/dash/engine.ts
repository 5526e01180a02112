import type { RequestInput } from '@op-player/network';
import type { Download } from '../download.ts';
import { failIfBlobsAreBlocked } from '../blocked-blobs.ts';
import type { Engine, EngineHost } from '../engine.ts';
import { warnOfIgnoredDashOptions } from '../ignored-options.ts';
import { watchStart } from '../start-watch.ts';
import { repeatLostFirstSeek } from '../lost-first-seek.ts';
import type { FastStart } from '../fast-start/interface.ts';
import { watchAppended } from './appended-segments.ts';
import { reenableWorkingStreams } from './patches/wrong-stream-disabled.ts';
import { guardVideo } from './guarded-video.ts';
import { BandwidthMeter } from './bandwidth-meter.ts';
import { type BeginningHost, requestBeginning } from './beginning.ts';
import { liveState, programDate, watchLive } from './live.ts';
import { Loading } from './loading.ts';
import { watchMetadata } from './metadata.ts';
import { setCmcdSessionId } from './patches/cmcd-session-id.ts';
import { holdSegmentsUntilMetadata } from './patches/played-before-start.ts';
import { DashProtection, isLeftToShaka } from './protection.ts';
import { DashRenditions } from './renditions.ts';
import { Requests } from './requests.ts';
import { DashSeeking } from './seeking.ts';
import { shaka } from './shaka.ts';
import { startState } from './start-state.ts';
import { DashText } from './text/tracks.ts';
import { separateTwinSets } from './twin-sets.ts';
import { dropAbortedInitSegments } from './patches/aborted-init-segment.ts';

/** Retries are the pipeline's job. These attempts are only for going through a manifest's several servers. */
const retryParameters = { maxAttempts: 16, baseDelay: 0, fuzzFactor: 0 };

const SETTINGS = {
  manifest: { retryParameters, dash: { manifestPreprocessorTXml: separateTwinSets } },
  drm: { retryParameters },
  streaming: {
    retryParameters,
    bufferingGoal: 30,
    // Sound that has got ahead of the picture sleeps this long. A whole second lets it run out after a seek.
    updateIntervalSeconds: 0.2,
    returnToEndOfLiveWindowWhenOutside: true,
    // As on a video, a seek to the end goes to the end, not to a second before it.
    durationBackoff: 0.01,
    // With more, most starts and seeks would first fetch the segment before the one that they need.
    inaccurateManifestTolerance: 0.25,
    // See ./loading.ts, which limits the number of recoveries.
    allowMediaSourceRecoveries: false,
    // Shaka checks how many parameters a callback has.
    failureCallback(_error: unknown) {},
  },
  // ./bandwidth-meter.ts decides which transfers count. What the browser says of the connection is too coarse.
  abr: {
    useNetworkInformation: false,
    switchInterval: 1,
    cacheLoadThreshold: 0,
    advanced: { minBytes: 1, minTotalBytes: 4000 },
  },
  mediaSource: { useSourceElements: false },
  // Shaka loads one text track at a time, and only near the position. See ./text/.
  accessibility: { handleForcedSubtitlesAutomatically: false },
  textDisplayFactory: (_player: unknown) => new shaka.text.StubTextDisplayer(),
};

/** Makes the requests that playing a source would begin with. */
export const prefetchBeginning = (host: BeginningHost, download: (request: RequestInput) => Download): Promise<void> =>
  requestBeginning(host, download, SETTINGS);

/** Plays the source with Shaka Player. */
export async function createDashEngine(host: EngineHost, fastStart?: Pick<FastStart, 'takeDownload'>): Promise<Engine> {
  const { video, signal } = host;
  failIfBlobsAreBlocked(host);
  warnOfIgnoredDashOptions(host);
  const player = new shaka.Player();
  signal.addEventListener('abort', () => void player.destroy().catch(() => {}));
  const renditions = new DashRenditions(player, host);
  const seeking = new DashSeeking(player, host, renditions);
  const requests = new Requests(host, new BandwidthMeter(() => renditions.bandwidth ?? 0), fastStart);
  requests.onProgress = (progress, context) => seeking.onProgress(progress, context);
  requests.takeOver(player);
  const text = new DashText(player, host);
  const loading = new Loading(player, host, renditions);
  const protection = isLeftToShaka(host) ? undefined : new DashProtection(player, host, () => loading.reload());
  const readMetadata = watchMetadata(player, host);
  watchLive(player, host);
  watchStart(host, startState(player, host));
  reenableWorkingStreams(player);
  holdSegmentsUntilMetadata(player, host);
  dropAbortedInitSegments(player, video, signal);
  watchAppended(player, (segment) => {
    readMetadata(segment);
    renditions.appended(segment);
    text.appended(segment);
  });

  player.configure({ ...SETTINGS, abrFactory: renditions.abrFactory });
  if (host.config.dash?.cmcd) setCmcdSessionId(player);
  player.configure(host.config.dash ?? {});
  const { bufferingGoal } = player.getConfiguration().streaming;
  let isHeldBack = !host.buffersAhead;
  if (isHeldBack) player.configure('streaming.bufferingGoal', 1);
  // A seek may have Shaka remove a segment that has just gone in. Chromium then waits for the next, which is held back.
  repeatLostFirstSeek(host, () => isHeldBack);

  await player.attach(guardVideo(video, signal, !!protection), false);
  void loading.load();

  return {
    instance: player,
    get bandwidth() {
      return renditions.bandwidth;
    },
    get live() {
      return liveState(player, video);
    },
    get programDate() {
      return programDate(player, video);
    },
    bufferAhead() {
      if (isHeldBack) player.configure('streaming.bufferingGoal', bufferingGoal);
      isHeldBack = false;
    },
    prepareSeek: (time, wanted) => seeking.prepareSeek(time, wanted),
    selectQuality: (id) => renditions.selectQuality(id),
    allowQualities: (ids) => renditions.allowQualities(ids),
    selectAudio: (id) => renditions.selectTrack('audio', id),
    selectVideo: (id) => renditions.selectTrack('video', id),
  };
}
