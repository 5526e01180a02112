import { chunksFor, loadChunk } from '@op-player/controls/chunks';
import type { MountedSkin, PipWords, SkinCaptions, SkinModel, SkinPlayer } from '@op-player/controls/model';
import { yieldToMain, warn } from '@op-player/core';
import { declaredKind } from '@op-player/engines';
import { messageOf, onAbort } from '@op-player/network';
import { metadataOf, skipSteps } from '../metadata.ts';
import { storageHasAnswered } from '../offline-cache.ts';
import type { Playback } from '../playback/playback.ts';
import type { SkinState, View } from './view.ts';

/** A page of many players makes controls for this many at once, and for the rest as they come near the screen. */
const EAGER_SKINS = 4;
let wantedSkins = 0;

/** Loads the skin when `controls` is set. Where the skin cannot work, the browser's own controls take its place. */
export class SkinLoader {
  state: SkinState = 'none';

  readonly #playback: Playback;
  readonly #view: View;
  readonly #captions: SkinCaptions;
  #skin?: MountedSkin;
  #loading?: AbortController;

  constructor(playback: Playback, view: View, captions: SkinCaptions, signal: AbortSignal) {
    this.#playback = playback;
    this.#view = view;
    this.#captions = captions;
    onAbort(signal, () => this.unload());
  }

  /** The next update loads the skin again. */
  unload(): void {
    this.#loading?.abort();
  }

  update(): void {
    if (!this.#playback.player.controls) {
      this.unload();
    } else if (this.state === 'none') {
      this.#loading = new AbortController();
      void this.#load(this.#loading.signal);
    }
    this.#skin?.update();
  }

  async #load(signal: AbortSignal): Promise<void> {
    const { player } = this.#playback;
    const isEager = ++wantedSkins <= EAGER_SKINS;
    this.state = 'pending';
    onAbort(signal, () => {
      wantedSkins--;
      this.#skin?.destroy();
      this.#skin = undefined;
      this.#setState('none');
    });
    try {
      // Asked for earlier than an HLS manifest, the skin would come just before it, and its set-up would hold that up.
      const [source] = this.#playback.candidates;
      if (source && declaredKind(source) === 'hls') await storageHasAnswered();
      if (signal.aborted) return;
      const [{ mountSkin }] = await Promise.all([
        import('@op-player/controls/skin'),
        isEager || this.#whenNeeded(signal),
        this.#loadChunks(),
      ]);
      await yieldToMain();
      if (signal.aborted) return;
      const hadFocus = this.#view.startButtonHasFocus;
      this.#skin = mountSkin(this.#model());
      if (hadFocus) this.#view.focusPlayButton();
      this.#setState('mounted');
    } catch (error) {
      if (signal.aborted) return;
      warn(player, `Showing the browser's own controls. ${messageOf(error)}`);
      this.#setState('native');
    }
  }

  /** The skin would ask for these by itself, but a round trip later. */
  async #loadChunks(): Promise<unknown> {
    // The source, which may be audio, is picked in a microtask.
    await Promise.resolve();
    return Promise.all(chunksFor(this.#model()).map(loadChunk));
  }

  #setState(state: SkinState): void {
    this.state = state;
    this.#playback.video.controls = state === 'native';
    if (state !== 'mounted') this.#view.states.set({ 'controls-visible': state === 'native' });
    this.#view.refresh();
  }

  #whenNeeded(signal: AbortSignal): Promise<unknown> {
    const { player } = this.#playback;
    let observer: IntersectionObserver;
    return new Promise((resolve) => {
      observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && resolve(true), {
        rootMargin: '100px',
      });
      observer.observe(player);
      for (const type of ['play', 'focusin']) player.addEventListener(type, resolve, { once: true, signal });
      onAbort(signal, () => resolve(false));
    }).then(() => observer.disconnect());
  }

  #model(): SkinModel {
    const playback = this.#playback;
    const view = this.#view;
    const player = playback.player as SkinPlayer;
    const live = {
      get atEdge() {
        const state = playback.engine?.live;
        return !!state && !player.paused && state.edge - player.currentTime <= state.tolerance;
      },
      seekToEdge() {
        player.currentTime = playback.engine?.live?.edge ?? player.currentTime;
        player.play().catch(() => {});
      },
    };
    return {
      player,
      root: player.shadowRoot!,
      container: view.skinBox,
      captions: this.#captions,
      get audioOnly() {
        return view.audioOnly;
      },
      get isCard() {
        return view.isCard;
      },
      get heading() {
        const { title, artist, artwork } = metadataOf(playback) ?? {};
        return { title, artist, artwork: artwork?.[0]?.src ?? (view.isCard ? playback.poster : '') };
      },
      get skip() {
        return skipSteps(player);
      },
      get openPipWindow() {
        const isPossible = 'documentPictureInPicture' in window && player.ownerDocument.defaultView === top;
        if (!isPossible || /\bnopipwindow\b/i.test(player.getAttribute('controlslist') ?? '')) return undefined;
        return async (words: PipWords) => (await import('./pip-window.ts')).openPipWindow(player, words);
      },
      loadCaptionHost: () => import('./caption-host.ts'),
      slot: (name) => view.slots.get(name),
      onVisibility: (visible) => view.states.set({ 'controls-visible': visible }),
      get live() {
        return playback.engine?.live ? live : null;
      },
      get interstitialTimes() {
        return playback.interstitials?.times ?? [];
      },
      get interstitial() {
        return playback.interstitials?.current ?? null;
      },
    };
  }
}
