import { guardSeeks } from './patches/jump-during-seek.ts';
import { listenerOptions } from './patches/late-start-seek.ts';
import { isEmpty } from './patches/seek-in-empty-video.ts';
import { playUnobserved } from './patches/unhandled-play.ts';

/** Methods that stop or restart the video. Shaka calls them as it cleans up, when the next source may be playing. */
const COMMANDS: (string | symbol)[] = ['load', 'pause', 'removeAttribute'];

/** The video as Shaka sees it. Shaka takes a video to be its own; this one belongs to the page, and outlives it. */
export function guardVideo(video: HTMLVideoElement, signal: AbortSignal, hidesEncryption: boolean): HTMLVideoElement {
  const overrides: Record<string | symbol, unknown> = {
    __proto__: null,
    // Shaka would turn on the page's metadata and chapter tracks.
    textTracks: undefined,
    // Shaka would remove the `<source>` children of an adopted video.
    getElementsByTagName: () => [],
    play: async () => signal.aborted || playUnobserved(video),
    addEventListener: (type: string, listener: EventListener, options?: AddEventListenerOptions) =>
      (hidesEncryption && type === 'encrypted') ||
      video.addEventListener(type, listener, listenerOptions(type, options)),
    removeEventListener: (type: string, listener: EventListener, options?: AddEventListenerOptions) =>
      video.removeEventListener(type, listener, listenerOptions(type, options)),
  };
  // ManagedMediaSource needs this on, and Shaka turns it off whenever it drops a MediaSource.
  const { disableRemotePlayback } = video;
  signal.addEventListener('abort', () => (video.disableRemotePlayback = disableRemotePlayback));

  const seek = guardSeeks(video, signal);

  return new Proxy(video, {
    get(_, name) {
      if (name in overrides) return overrides[name];
      if (signal.aborted && COMMANDS.includes(name)) return async () => {};
      const value: unknown = Reflect.get(video, name);
      return typeof value === 'function' ? value.bind(video) : value;
    },
    set(_, name, value) {
      if (signal.aborted || (name === 'disableRemotePlayback' && !value)) return true;
      if (name !== 'currentTime') return Reflect.set(video, name, value);
      if (!isEmpty(video)) seek(value as number);
      return true;
    },
  });
}
