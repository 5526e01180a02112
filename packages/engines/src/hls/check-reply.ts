// Finds the files of a stream that are stored cut short. Each fails, so that hls.js moves to another variant. Where
// there is none, what the file holds is the best that the stream has, and it plays.
import { type Reply, textOf } from '@op-player/network';
import type Hls from 'hls.js';
import type { Fragment, FragmentLoaderContext, LoaderContext, PlaylistLoaderContext } from 'hls.js';
import { cutShortFailure, isCutShort } from '../cut-short.ts';

/** These reloads take two and a half target durations. A live playlist must change within one and a half. */
const FINAL_REPEATS = 4;

/** Whether hls.js can go on with another variant than the one with this index. */
function hasSpare({ levels, minAutoLevel, maxAutoLevel }: Hls, index: number): boolean {
  const failing = levels[index];
  return levels
    .slice(minAutoLevel, maxAutoLevel + 1)
    .some((level) => level !== failing && !level.loadError && level.audioCodec === failing?.audioCodec);
}

/** hls.js takes a playlist with no end for a live one, and waits for more for ever, even if its type rules that out. */
const lacksEnd = (playlist: string): boolean =>
  playlist.includes('#EXT-X-PLAYLIST-TYPE:VOD') && !playlist.includes('#EXT-X-ENDLIST');

/** Returns a function that throws for a reply that is to fail, and otherwise gives the reply that hls.js is to get. */
export function createReplyCheck(hls: Hls): (context: LoaderContext, reply: Reply) => Reply {
  /** The last text of each playlist that lacks its end, by URL, and how often it has come again. */
  const unended = new Map<string, { text: string; repeats: number }>();

  function checkSegment({ sn, type, level }: Fragment, reply: Reply): Reply {
    const isInit = sn === 'initSegment';
    if (isCutShort(reply.bytes, isInit) && (isInit || (type === 'main' && hasSpare(hls, level))))
      throw cutShortFailure(reply.url);
    return reply;
  }

  function checkPlaylist({ type, url, level }: PlaylistLoaderContext, reply: Reply): Reply {
    const text = textOf(reply);
    if (!lacksEnd(text)) return reply;
    // Some live servers give the wrong type, so only a playlist that has stopped changing is taken at its word.
    const last = unended.get(url);
    const repeats = last?.text === text ? last.repeats + 1 : 0;
    unended.set(url, { text, repeats });
    if (repeats < FINAL_REPEATS) return reply;
    // If several playlists lack their end, their packager never writes one.
    if (type === 'level' && unended.size === 1 && hasSpare(hls, level!)) throw cutShortFailure(reply.url);
    return { ...reply, bytes: new TextEncoder().encode(`${text}\n#EXT-X-ENDLIST\n`) };
  }

  return (context, reply) => {
    if (context.responseType === 'text') return checkPlaylist(context as PlaylistLoaderContext, reply);
    const { frag } = context as Partial<FragmentLoaderContext>;
    return frag && context.type !== 'key' ? checkSegment(frag, reply) : reply;
  };
}
