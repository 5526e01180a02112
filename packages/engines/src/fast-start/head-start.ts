import { concat, sleep } from '@op-player/network';
import { isCutShort } from '../cut-short.ts';
import type { Download } from '../download.ts';
import type { EngineHost } from '../engine.ts';
import { type Mp4Track, startTimeOf, tracksOf } from '../mp4.ts';
import type { ChunkReader } from './chunk-reader.ts';

type Bytes = Uint8Array<ArrayBuffer>;
export type BufferName = 'video' | 'audio' | 'audiovideo';

/** The downloads of one media playlist's first segment and of its init segment. */
export interface FirstSegment {
  init: Download;
  segment: Download;
  reader: ChunkReader;
  /** Of the segment, in seconds. */
  duration: number;
  playlistDuration: number;
}

export interface FilledBuffer {
  name: BufferName;
  buffer: SourceBuffer;
  container: string;
  codec: string;
  /** The init segment and the first segment, which the buffer now holds. */
  contents: Bytes[];
}

export interface HeadStart {
  mediaSource: MediaSource;
  /** The variant's buffer first, then the separate audio's. */
  buffers: FilledBuffer[];
}

export const VIDEO_CODEC = /^(avc|hvc|hev|av01|vp09)/;
export const AUDIO_CODEC = /^(mp4a|opus|flac|[ae]c-3)/i;
const SPEED_CHECK_MS = 1000;

const nextEvent = (target: EventTarget, type: string): Promise<unknown> =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/** Ends the head start. */
function leaveToHls(): never {
  throw new Error('This stream is left to hls.js.');
}

/** Reads until the first `moof` box is whole. */
async function readHead(reader: ChunkReader, tracks: Mp4Track[]): Promise<{ head: Bytes; start: number }> {
  for (let head = new Uint8Array(); ;) {
    head = concat([head, (await reader.read()) ?? leaveToHls()]);
    const start = startTimeOf(head, tracks);
    if (start !== undefined) return Number.isFinite(start) ? { head, start } : leaveToHls();
  }
}

function describeBuffer(tracks: Mp4Track[], codecs: string[]): Pick<FilledBuffer, 'name' | 'container' | 'codec'> {
  const handlers = tracks.map(({ handler }) => handler).sort();
  const name = ({ vide: 'video', soun: 'audio', 'soun,vide': 'audiovideo' } as const)[handlers.join()] ?? leaveToHls();
  if (tracks.some(({ encrypted }) => encrypted)) leaveToHls();
  const codec = handlers.map((handler) => {
    const found = codecs.filter((candidate) => (handler === 'vide' ? VIDEO_CODEC : AUDIO_CODEC).test(candidate));
    return found.length === 1 ? found[0] : leaveToHls();
  });
  return { name, container: name === 'audio' ? 'audio/mp4' : 'video/mp4', codec: codec.join() };
}

async function append(buffer: SourceBuffer, bytes: Bytes): Promise<void> {
  buffer.appendBuffer(bytes);
  await nextEvent(buffer, 'updateend');
}

async function fillBuffers(
  { video }: EngineHost,
  firstSegments: FirstSegment[],
  codecs: string[],
  signal: AbortSignal,
): Promise<HeadStart> {
  const readers = firstSegments.map(({ reader }) => reader);
  const mediaSource = new MediaSource();
  const url = (video.src = URL.createObjectURL(mediaSource));
  await nextEvent(mediaSource, 'sourceopen');
  URL.revokeObjectURL(url);
  mediaSource.duration = firstSegments[0]!.playlistDuration;

  const inits = await Promise.all(firstSegments.map(async ({ init }) => (await init.reply).bytes));
  const tracks = inits.map(tracksOf);
  const descriptions = tracks.map((each) => describeBuffer(each, codecs));
  if (descriptions.length > 1 && descriptions.map(({ name }) => name).join() !== 'video,audio') leaveToHls();
  signal.throwIfAborted();
  const buffers = descriptions.map((each) => ({
    ...each,
    buffer: mediaSource.addSourceBuffer(`${each.container};codecs="${each.codec}"`),
  }));
  const heads = readers.map((reader, index) => readHead(reader, tracks[index]!));

  const filling = buffers.map(async (filled, index): Promise<FilledBuffer> => {
    const { buffer } = filled;
    const [{ start }, { head }] = await Promise.all([heads[0]!, heads[index]!, append(buffer, inits[index]!)]);
    // As hls.js does: the variant's first sample is at time 0, and the audio keeps its distance from it.
    buffer.timestampOffset = -start;
    for (let bytes: Bytes | undefined = head; bytes; bytes = await readers[index]!.read()) await append(buffer, bytes);
    const { bytes } = await firstSegments[index]!.segment.reply;
    if (isCutShort(bytes, false)) leaveToHls();
    return { ...filled, contents: [inits[index]!, bytes] };
  });
  const filled = await Promise.all(filling);
  return video.error || mediaSource.readyState !== 'open' ? leaveToHls() : { mediaSource, buffers: filled };
}

/** Rejects once the segment comes so slowly that hls.js would rather drop it for a lower quality. */
async function rejectIfTooSlow(
  { segment, duration }: FirstSegment,
  engineReady: Promise<unknown>,
  signal: AbortSignal,
): Promise<never> {
  // Until then the engine's own code takes its share of the link.
  await engineReady;
  for (;;) {
    const before = segment.progress?.loaded ?? 0;
    await sleep(SPEED_CHECK_MS, signal);
    const { loaded = 0, total = 0 } = segment.progress ?? {};
    const secondsLeft = ((total - loaded) / (loaded - before)) * (SPEED_CHECK_MS / 1000);
    if (secondsLeft > 2 * duration) leaveToHls();
  }
}

/**
 * Shows the first frames before hls.js is there, or has whole segments: feeds the first fMP4 segments to the video
 * as they arrive. At anything unexpected it resolves to nothing, and hls.js starts as if this had not happened.
 */
export async function headStart(
  host: EngineHost,
  firstSegments: FirstSegment[],
  codecs: string[],
  engineReady: Promise<unknown>,
): Promise<HeadStart | undefined> {
  const running = new AbortController();
  const stop = (): void => running.abort();
  host.signal.addEventListener('abort', stop, { signal: running.signal });
  host.video.addEventListener('error', stop, { signal: running.signal });
  try {
    return await Promise.race([
      fillBuffers(host, firstSegments, codecs, running.signal),
      rejectIfTooSlow(firstSegments[0]!, engineReady, running.signal),
      nextEvent(running.signal, 'abort').then(leaveToHls),
    ]);
  } catch {
    return undefined;
  } finally {
    stop();
  }
}
