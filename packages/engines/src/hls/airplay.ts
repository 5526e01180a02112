// An AirPlay receiver needs a URL, which a `MediaSource` has not. Safari moves on to the next `<source>` when the
// viewer picks a receiver, and keeps the position as it does. It never moves back.
import { describeUrl, Failure } from '@op-player/network';
import type Hls from 'hls.js';
import { Events } from 'hls.js';
import type { EngineHost } from '../engine.ts';
import { enableNativeAudio, nativeAudioTracks } from '../native/audio-tracks.ts';

/** The video claims for a moment to be local again while Safari changes sources. */
const SETTLE_MS = 1000;

/** The attribute tells the player that the element is none of the page's sources. */
function sourceElement(role: 'stream' | 'airplay', type: string): HTMLSourceElement {
  const element = Object.assign(document.createElement('source'), { type });
  element.dataset.opPlayer = role;
  return element;
}

/** Gives the video a `ManagedMediaSource` and the playlist as two sources, and follows it to a receiver and back. */
export class AirPlay {
  /** Resolves when it is known whether the playlist can be offered. */
  readonly ready: Promise<void>;
  /** Whether the stream is on a receiver, or on its way to one or back. */
  isAway = false;

  readonly #host: EngineHost;
  readonly #stream = sourceElement('stream', 'video/mp4');
  readonly #playlist = sourceElement('airplay', 'application/x-mpegURL');
  #timer?: ReturnType<typeof setTimeout>;

  constructor(host: EngineHost) {
    this.#host = host;
    this.ready = this.#findUrl();
  }

  attach(url: string): void {
    const { video } = this.#host;
    this.#removeSources();
    this.#stream.src = url;
    video.removeAttribute('src');
    video.prepend(this.#stream);
    // A ManagedMediaSource opens only with an alternative, or where AirPlay is ruled out.
    if (this.#playlist.src) this.#stream.after(this.#playlist);
    else video.disableRemotePlayback = true;
    video.load();
  }

  watch(hls: Hls): void {
    const { video, source, signal } = this.#host;
    signal.addEventListener('abort', () => {
      clearTimeout(this.#timer);
      this.#removeSources();
    });
    const follow = (): void => {
      if (!this.#playlist.parentNode) return;
      clearTimeout(this.#timer);
      if (this.#isWireless) this.#leave(hls);
      else if (this.isAway) this.#timer = setTimeout(() => this.#return(hls), SETTLE_MS);
    };
    video.addEventListener('webkitcurrentplaybacktargetiswirelesschanged', follow, { signal });
    // hls.js lets go by itself once the video has moved on, as it does at once if a receiver was chosen before the
    // load.
    hls.on(Events.MEDIA_DETACHED, () => queueMicrotask(() => this.#isWireless && follow()));
    hls.on(Events.AUDIO_TRACK_SWITCHING, () => this.#matchAudio(hls));
    video.addEventListener('loadedmetadata', () => this.#matchAudio(hls), { signal });
    const fail = (): void =>
      this.#host.fail(new Failure('network', `The browser could not load ${describeUrl(source.src)} for AirPlay.`));
    this.#playlist.addEventListener('error', () => this.#isWireless && fail(), { signal });
  }

  get #isWireless(): boolean {
    return !!Reflect.get(this.#host.video, 'webkitCurrentPlaybackTargetIsWireless');
  }

  /** A receiver sends no headers of ours, cannot read a blob, and has no key system but FairPlay. */
  async #findUrl(): Promise<void> {
    const { source, pipeline, signal } = this.#host;
    if (pipeline.tokenModeFor(source.src) === 'header' || (source.drm && !source.drm.fairplay)) return;
    const url = await pipeline.urlForBrowser(source.src, 'manifest', signal).catch(() => '');
    if (/^https?:/.test(url)) this.#playlist.src = url;
  }

  #leave(hls: Hls): void {
    // The token in the URL may have expired. Safari reads the URL half a second from now.
    if (!this.isAway) void this.#findUrl();
    this.isAway = true;
    hls.stopLoad();
  }

  #return(hls: Hls): void {
    const { video } = this.#host;
    const hasMoved = !hls.media || video.currentSrc !== this.#stream.src;
    // The receiver's times for a live stream mean nothing to hls.js.
    const isLost = hasMoved && hls.latestLevelDetails?.live;
    const position = isLost ? -1 : video.readyState ? video.currentTime : (this.#host.startTime ?? -1);
    if (hasMoved) {
      // The player notes the position at this event, and returns to it after the load.
      video.dispatchEvent(new Event('timeupdate'));
      if (hls.media) hls.detachMedia();
      hls.attachMedia(video);
    }
    this.isAway = false;
    hls.startLoad(position);
  }

  #matchAudio(hls: Hls): void {
    const wanted = hls.audioTracks[hls.audioTrack];
    if (!this.isAway || !wanted) return;
    const { video } = this.#host;
    const tracks = nativeAudioTracks(video);
    const match =
      tracks.find(({ name }) => name === wanted.name) ?? tracks.find(({ language }) => language === wanted.lang);
    if (match) enableNativeAudio(video, match.id);
  }

  /** Also those that a copy of the page has kept. */
  #removeSources(): void {
    for (const element of this.#host.video.querySelectorAll('source[data-op-player]')) element.remove();
  }
}
