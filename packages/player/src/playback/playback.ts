import { warn } from '@op-player/core';
import { resumeTime } from '@op-player/core/resume/positions';
import { type Engine, type EngineConfig, preloadFastStart } from '@op-player/engines';
import type { Failure, Pipeline, SourceDescription } from '@op-player/network';
import { resumeKey } from '../resume/key.ts';
import { MediaTracks } from '../tracks/media-tracks.ts';
import { TextRequests } from '../tracks/text-requests.ts';
import { type AdoptingPlayback, takeOverVideo } from './adoption.ts';
import { type Candidate, candidatesOf, fragmentRange } from './candidates.ts';
import type { CmcdSetting } from './cmcd.ts';
import { EventQueue } from './event-queue.ts';
import { pauseAtFragmentEnd } from './fragment-end.ts';
import { VolumeAndRate } from './volume-and-rate.ts';
import { interrupted, PlayState } from './play-state.ts';
import { PlayerError } from './player-error.ts';
import { Position } from './position.ts';
import { networkStateOf, type Phase } from './phase.ts';
import { PreloadPolicy } from './preload-policy.ts';
import { relayEvents, type RelayOwner } from './relay.ts';
import { SourceList } from './source-list.ts';
import { type RunnerOwner, SourceRunner } from './source-runner.ts';

/** A media element's load algorithm, over engines that load late and sources that may fail. */
export class Playback implements RunnerOwner, RelayOwner, AdoptingPlayback {
  readonly player: HTMLVideoElement;
  readonly pipeline: Pipeline;
  readonly events: EventQueue;
  readonly volumeAndRate: VolumeAndRate;
  readonly playState: PlayState;
  readonly position = new Position(() => this.video);
  readonly mediaTracks: MediaTracks;
  readonly textRequests: TextRequests;
  video = document.createElement('video');
  engineConfig: EngineConfig = {};
  cmcd: CmcdSetting = null;
  description: SourceDescription | null = null;
  /** The description as it was when it was set. */
  descriptionText = 'null';
  /** The last source that was tried. As on a video, it stays after a failure. */
  currentSrc = '';
  /** True until the first play or seek, which is as long as a poster shows. */
  atStart = true;
  srcObject: MediaProvider | null = null;
  error: PlayerError | null = null;
  phase: Phase = 'empty';
  loadId = 0;
  interstitials: RunnerOwner['interstitials'];

  readonly #onChange: () => void;
  /** The events that fire only once for a load, and have done so. */
  readonly #fired = new Set<string>();
  readonly #preload: PreloadPolicy;
  readonly #runner: SourceRunner;
  #listening = new AbortController();

  constructor(player: HTMLVideoElement, pipeline: Pipeline, onChange: () => void) {
    this.player = player;
    this.pipeline = pipeline;
    this.textRequests = new TextRequests(pipeline);
    this.#onChange = onChange;
    this.events = new EventQueue(player);
    this.volumeAndRate = new VolumeAndRate(this.events, () => this.video);
    this.mediaTracks = new MediaTracks(
      this.events,
      (silent) => this.volumeAndRate.override('muted', silent || undefined),
      onChange,
    );
    this.playState = new PlayState(
      this.events,
      () => this.video,
      () => this.#onPlayStateChange(),
    );
    this.#preload = new PreloadPolicy(player, this.playState);
    this.#runner = new SourceRunner(this, {
      onStart: () => this.#enter('active'),
      onChange,
      onExhausted: (failure) => this.#fail(failure),
    });
    relayEvents(this.video, this, this.#listening.signal);
    player.addEventListener('playing', () => (this.atStart = false));
    pauseAtFragmentEnd(this);
  }

  get engine(): Engine | undefined {
    return this.#runner.engine;
  }

  /** The sources that the page offers now, in the order in which they are tried. */
  get candidates(): Candidate[] {
    return candidatesOf(this.player, this.description);
  }

  get source(): Candidate | undefined {
    return this.#runner.sources?.current;
  }

  get poster(): string {
    return this.description?.poster ?? this.player.poster;
  }

  get startTime(): number | undefined {
    return this.position.start ?? fragmentRange(this.source?.src).start;
  }

  get buffersAhead(): boolean {
    return this.#preload.buffersAhead;
  }

  get networkState(): number {
    return networkStateOf(this.phase, this.video, this.error);
  }

  describe(description: SourceDescription | null): void {
    this.description = description;
    this.descriptionText = JSON.stringify(description);
  }

  seek(time: number): void {
    this.position.seek(time);
    if (!this.atStart || !this.video.readyState) return;
    this.atStart = false;
    this.#onChange();
  }

  /** Drops the old source now, and picks the new one when the page's script has finished setting things. */
  load(): void {
    const { phase, events, volumeAndRate } = this;
    const wasUnderWay = !!this.position.time && this.#fired.has('loadedmetadata');
    if (phase === 'waiting' || phase === 'active') events.queue('abort');
    if (phase !== 'empty' && phase !== 'selecting') events.queue('emptied');
    if (wasUnderWay) events.queue('timeupdate');
    this.#runner.stop();
    if (phase !== 'empty') this.playState.reset();
    this.position.reset();
    volumeAndRate.set('playbackRate', volumeAndRate.get('defaultPlaybackRate'));
    this.#fired.clear();
    this.#preload.hasPlayed = !this.playState.paused;
    this.atStart = true;
    this.#selectSoon();
  }

  play(): Promise<void> {
    if (this.error) return Promise.reject(new DOMException(this.error.message, 'NotSupportedError'));
    const promise = this.playState.play();
    // A source may yet be set in this tick.
    if (this.phase === 'empty') queueMicrotask(() => this.phase === 'empty' && this.#selectSoon());
    return promise;
  }

  /** Tries every source again, from where playback failed. */
  retry(): void {
    this.#runner.stop();
    this.events.queue('emptied');
    this.#fired.clear();
    this.#selectSoon();
    this.play().catch(() => {});
  }

  /** Frees the engine and ends its requests, but keeps the source and the position. */
  suspend(): void {
    this.playState.rejectAndPause(interrupted("the player's removal from the page"));
    this.#preload.hasPlayed = false;
    this.textRequests.suspend();
    if (this.phase !== 'active') return;
    this.#runner.stop();
    this.phase = 'waiting';
  }

  /** Chromium empties a video that is moved into another document, so the source starts again where it was. */
  restartIfEmptied(): void {
    if (this.phase !== 'active' || this.video.readyState) return;
    this.#runner.stop();
    this.phase = 'waiting';
    this.startIfAllowed();
  }

  /** Requests the code that the first source will need. Call this before lengthy work in the tick of the load. */
  preloadStartupCode(): void {
    const [first] = this.#preload.mayLoad ? this.candidates : [];
    if (first) preloadFastStart(first);
  }

  /** Starts the chosen source if nothing holds it back any more. */
  startIfAllowed(): void {
    if (this.player.isConnected || !this.playState.paused) this.textRequests.resume();
    if (this.phase === 'waiting' && this.#preload.mayLoad) this.#runner.start();
    if (this.buffersAhead) this.engine?.bufferAhead?.();
  }

  /** Makes the page's own video the real one. What it is playing already goes on. */
  adopt(video: HTMLVideoElement, ownSource: boolean): void {
    // An earlier video's position and error must not pass to this one.
    if (this.#runner.sources) this.load();
    this.#runner.stop();
    this.#listening.abort();
    this.video = video;
    this.#listening = new AbortController();
    relayEvents(video, this, this.#listening.signal);
    this.volumeAndRate.syncFromVideo();
    takeOverVideo(this, this.candidates, ownSource);
  }

  continueLoad(sources: SourceList, onSourceError: () => void): void {
    const { video } = this;
    this.loadId++;
    this.#runner.attach(sources, onSourceError);
    this.playState.syncFromVideo();
    this.atStart = !video.played.length;
    // A viewer who has started the video by hand has chosen a place already.
    if (video.autoplay || !video.currentTime) this.#resume();
    if (!video.readyState) return;
    this.position.restore();
    this.markFired('loadedmetadata');
    this.onMetadata();
  }

  markFired(type: string): boolean {
    const isFirst = !this.#fired.has(type);
    this.#fired.add(type);
    return isFirst;
  }

  onMetadata(): void {
    this.#runner.listFileTracks();
    this.#onChange();
  }

  /** A browser that blocks autoplay does not say so. A call to `play()` finds out. */
  onCanPlay(): void {
    const { playState, video, player } = this;
    if (player.autoplay && playState.mayAutoplay && !playState.blocked && video.paused) {
      playState.play().catch(() => {});
    }
  }

  #onPlayStateChange(): void {
    this.#preload.hasPlayed ||= !this.playState.paused;
    // Not at once, so that an interceptor added later in this tick sees the first request.
    queueMicrotask(() => this.startIfAllowed());
    this.#onChange();
  }

  #selectSoon(): void {
    const id = ++this.loadId;
    this.phase = 'selecting';
    this.error = null;
    this.#runner.sources = undefined;
    queueMicrotask(() => id === this.loadId && this.#select());
    this.#onChange();
  }

  #select(): void {
    const candidates = this.srcObject ? [] : this.candidates;
    this.#onChange();
    if (!this.srcObject && !candidates.length) {
      this.phase = 'empty';
      this.currentSrc = '';
      return this.playState.rejectAndPause(new DOMException('The player has no source.', 'NotSupportedError'));
    }
    this.events.queue('loadstart');
    if (!this.srcObject) {
      this.#runner.sources = new SourceList(candidates, this.video);
      if (!this.#runner.sources.next()) return this.#fail(this.#runner.sources.failure);
      this.#resume();
    }
    this.#enter('waiting');
    this.startIfAllowed();
    if (this.phase === 'waiting') this.events.queue('suspend');
  }

  #resume(): void {
    const key = resumeKey(this.player, this.description);
    if (key) this.position.resume(resumeTime(key));
  }

  #enter(phase: 'waiting' | 'active'): void {
    this.phase = phase;
    this.currentSrc = this.source?.src ?? '';
  }

  #fail(failure: Failure): void {
    this.phase = 'failed';
    this.error = new PlayerError(failure, this.#fired.has('loadedmetadata'));
    warn(this.player, failure.message);
    this.events.queue('error');
    this.playState.rejectAndPause(new DOMException(failure.message, 'NotSupportedError'));
    this.#onChange();
  }
}
