/** True for `<video>`, `<audio>` and any custom element that stands in for one. */
export function isMedia(element: Element | null): element is HTMLMediaElement {
  return !!element && 'play' in element && 'currentTime' in element;
}

/** A player whose script has yet to run has no `play`. */
export const isMediaOrPlayer = (element: Element): boolean => isMedia(element) || element.matches('op-player');

export interface NextSource {
  /** An absolute URL. */
  src: string;
  type?: string;
  startTime?: number;
}

/** What a media element can offer its siblings beyond `HTMLMediaElement`. */
export interface MediaHost {
  /** The real element, which owns `textTracks`. */
  readonly video: HTMLVideoElement;
  /** An empty box that covers the video, below the controls, and goes fullscreen with it. */
  readonly captionLayer: HTMLElement;
  /** Gets a text track's file through the player's request pipeline. Rejects with an error that names the cause. */
  fetchText(url: string, signal: AbortSignal): Promise<{ url: string; bytes: Uint8Array }>;
  /** Says that a seek to `time` is likely for as long as `signal` has not aborted. The player may fetch for it. */
  prepareSeek?(time: number, signal: AbortSignal): void;
  /**
   * Says which source is likely to be set next. The player may fetch its beginning, and keep it until `signal` aborts.
   */
  prepareSource?(source: NextSource, signal: AbortSignal): void;
  /** The request pipeline, whose interceptors the offline cache borrows. */
  readonly pipeline?: unknown;
}

/** A registered symbol: no public name, yet the same for two copies of this code on one page. */
export const mediaHost: unique symbol = Symbol.for('op-player.host');

/** The key of a static method of `<op-track>`, by which a sibling without a renderer has its captions painted. */
export const paintCaptions: unique symbol = Symbol.for('op-player.paint');

export interface CaptionPainter {
  [paintCaptions]?(media: HTMLMediaElement): { release(): void };
}

export function hostOf(media: HTMLMediaElement): MediaHost | undefined {
  return (media as { [mediaHost]?: MediaHost })[mediaHost];
}
