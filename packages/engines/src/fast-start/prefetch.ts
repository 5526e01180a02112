import { type Reply, sleep, textOf } from '@op-player/network';
import type { EngineHost } from '../engine.ts';
import { canStream } from '../source-kind.ts';
import type { Prefetched } from './prefetched.ts';
import { ChunkReader } from './chunk-reader.ts';
import { describeStream, qualityId } from '../hls/describe.ts';
import { AUDIO_CODEC, type HeadStart, headStart, type FirstSegment, VIDEO_CODEC } from './head-start.ts';
import { type Attributes, parsePlaylist, type Playlist, requestFor } from '../hls/playlist.ts';
import { loadWorker } from '../hls/worker.ts';

/** A stream starts with the first variant listed, unless that needs more bits a second than this, as in hls.js. */
const MAX_START_BANDWIDTH = 5e6;

/** A video that has its first segments gets this long to become playable before hls.js takes the main thread. */
const CAN_PLAY_MS = 250;

type PrefetchHost = Pick<EngineHost, 'video' | 'source' | 'pipeline' | 'startTime'>;
type Downloader = Pick<Prefetched, 'download'>;

const playlistOf = (reply: Reply): Playlist => parsePlaylist(textOf(reply), reply.url);
const bandwidthOf = (variant: Attributes): number => Number(variant.BANDWIDTH);

function playableVariants({ variants }: Playlist): Attributes[] {
  const playable = variants.filter(({ CODECS }) => !CODECS || canStream(CODECS));
  const withPicture = playable.filter(({ RESOLUTION }) => RESOLUTION);
  return withPicture.length ? withPicture : playable;
}

function firstVariant(variants: Attributes[]): Attributes | undefined {
  // An HDR variant is left to hls.js, which asks the screen.
  const candidates = variants.filter(({ 'VIDEO-RANGE': range = 'SDR' }) => range === 'SDR');
  if (!candidates[0] || bandwidthOf(candidates[0]) <= MAX_START_BANDWIDTH) return candidates[0];
  const rising = candidates.sort((a, b) => bandwidthOf(a) - bandwidthOf(b));
  return rising.findLast((variant) => bandwidthOf(variant) <= MAX_START_BANDWIDTH) ?? rising[0];
}

/** Requests a playlist's first segment, with its key and init segment. Returns it if it is fit for a head start. */
function prefetchSegment(
  host: PrefetchHost,
  prefetched: Downloader,
  { segments, tags }: Playlist,
  mayPlayEarly: boolean,
): FirstSegment | undefined {
  if (segments[0] && !segments[0].init) void loadWorker();
  // Where a live stream starts is hls.js's decision.
  if (!tags.has('ENDLIST') || tags.has('START')) return undefined;
  const time = host.startTime ?? 0;
  const first = segments.find(({ start, duration }) => time < start + duration);
  if (!first || first.gap) return undefined;
  const { key, range, duration } = first;
  if (key?.METHOD === 'AES-128' && key.URI) prefetched.download({ url: key.URI, type: 'key' });
  // hls.js widens an encrypted byte range to whole cipher blocks, so it would not find ours.
  if (key && (range ?? first.init?.range)) return undefined;
  const init = first.init && prefetched.download(requestFor(first.init, 'segment'));
  const segment = prefetched.download(requestFor(first, 'segment'));
  // A date range may be an interstitial that comes before the first frame.
  if (!mayPlayEarly || time || tags.has('KEY') || tags.has('DATERANGE')) return undefined;
  const reader = new ChunkReader(segment, range && range[1] - range[0], host.pipeline.responseInterceptors.size > 0);
  segment.reader = reader;
  const last = segments.at(-1)!;
  return init && { init, segment, reader, duration, playlistDuration: last.start + last.duration };
}

/** Where a stream begins. */
interface Beginning {
  variants: Attributes[];
  variant: Attributes;
  /** The variant's separate sound tracks, and the one that plays. */
  group: Attributes[];
  audio?: Attributes;
  firstSegments: (FirstSegment | undefined)[];
}

/** Requests the playlists of the first variant and its sound, and their first segments. */
async function prefetchPlaylists(
  host: PrefetchHost,
  prefetched: Downloader,
  root: Playlist,
  mayPlayEarly: boolean,
): Promise<Beginning | undefined> {
  if (!root.variants.length) prefetchSegment(host, prefetched, root, mayPlayEarly);
  const variants = playableVariants(root);
  const cached = host.pipeline.cache?.qualities(host);
  const variant = variants.find(({ URI }) => cached?.includes(URI!)) ?? firstVariant(variants);
  if (!variant || ['CONTENT-STEERING', 'DEFINE', 'START'].some((tag) => root.tags.has(tag))) return undefined;

  const group = root.renditions.filter(
    (rendition) => rendition.TYPE === 'AUDIO' && rendition['GROUP-ID'] === variant.AUDIO,
  );
  const audio = group.find(({ DEFAULT }) => DEFAULT === 'YES') ?? group[0];
  const urls = [...new Set([variant.URI!, audio?.URI ?? variant.URI!])];
  const prefetchPlaylist = async (url: string): Promise<FirstSegment | undefined> =>
    prefetchSegment(
      host,
      prefetched,
      playlistOf(await prefetched.download({ url, type: 'manifest' }).reply),
      mayPlayEarly,
    );
  // If a playlist fails, hls.js gets that failure, and moves to another variant.
  const firstSegments = await Promise.all(urls.map((url) => prefetchPlaylist(url).catch(() => undefined)));
  return { variants, variant, group, audio, firstSegments };
}

/** Makes the requests that playing a source would begin with, and plays nothing. */
export async function prefetchBeginning(host: PrefetchHost, downloader: Downloader, manifest: Reply): Promise<void> {
  await prefetchPlaylists(host, downloader, playlistOf(manifest), false);
}

/** What was done for hls.js before it came. */
export interface Preparation {
  variantUrl?: string;
  headStart?: HeadStart;
}

/** Fetches the playlists and first segments that hls.js is going to need, while it is still on its way. */
export async function prepareHls(
  host: EngineHost,
  prefetched: Prefetched,
  manifest: Promise<Reply>,
  engineReady: Promise<unknown>,
): Promise<Preparation> {
  let engineHasCome = false;
  engineReady.then(
    () => (engineHasCome = true),
    () => {},
  );
  const root = playlistOf(await manifest);
  // Keys and the page's own settings are for hls.js to deal with.
  const mayPlayEarly = !host.source.drm && !host.config.hls && !root.tags.has('SESSION-KEY');
  const beginning = await prefetchPlaylists(host, prefetched, root, mayPlayEarly);
  if (!beginning) return {};
  const { variants, variant, group, audio, firstSegments } = beginning;

  const audioIsCertain = group.length < 2 || audio?.DEFAULT === 'YES';
  if (
    // A head start would give Safari a source that cannot move to AirPlay.
    'ManagedMediaSource' in globalThis ||
    !audioIsCertain ||
    !variant.CODECS ||
    host.signal.aborted ||
    !firstSegments.every((firstSegment) => !!firstSegment)
  ) {
    return { variantUrl: variant.URI };
  }
  // A page may look at the tracks as soon as there is metadata, which may now be before hls.js has come.
  const listening = new AbortController();
  const codecs = variant.CODECS.split(/\s*,\s*/);
  const hasVideo = codecs.some((codec) => VIDEO_CODEC.test(codec));
  const hasAudio = codecs.some((codec) => AUDIO_CODEC.test(codec));
  if (!engineHasCome)
    host.setRenditions(describeStream({ variants, audio: group, enabledAudio: audio, hasVideo, hasAudio }));
  host.video.addEventListener('loadedmetadata', () => host.setActiveQuality(qualityId(variant)), {
    once: true,
    signal: listening.signal,
  });
  const started = headStart(host, firstSegments, codecs, engineReady);
  const playable = Promise.race([
    new Promise((resolve) =>
      host.video.addEventListener('canplay', () => setTimeout(resolve), { signal: listening.signal }),
    ),
    started.then((filled) => filled && sleep(CAN_PLAY_MS, listening.signal)),
  ]);
  // Text tracks come from hls.js, and are not to wait.
  if (root.renditions.every(({ TYPE }) => TYPE === 'AUDIO')) prefetched.firstFrames = playable;
  await Promise.all([started, playable]);
  listening.abort();
  return { variantUrl: variant.URI, headStart: await started };
}
