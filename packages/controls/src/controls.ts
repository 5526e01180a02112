import { adoptStyles } from '@op-player/core';
import { render } from 'lit';
import { startToolsOnDemand } from './caption-tools/triggers.ts';
import type { PageName, SkinContext } from './context.ts';
import { isTouchDevice } from './chunks.ts';
import { Features } from './features.ts';
import { Activity } from './input/activity.ts';
import { CaptionSwitch } from './media/caption-switch.ts';
import { Chapters } from './media/chapters.ts';
import { handleGestures } from './input/gestures.ts';
import { handleKey } from './input/hotkeys.ts';
import { makeRoom } from './view/caption-room.ts';
import { layout } from './view/layout.ts';
import type { Menu } from './menu/menu.ts';
import type { MountedSkin, SkinModel } from './model.ts';
import { requireStyles } from './page-checks.ts';
import { windowOf } from './media/playback.ts';
import { RemoteDevices } from './media/remote-playback.ts';
import { SeekBar } from './view/seek-bar.ts';
import { stringsFor, type Strings } from './text/strings.ts';
import { styles } from './styles/index.ts';
import { thumbnailTrack } from './media/thumbnail-track.ts';
import { isTv } from './tv/is-tv.ts';
import type { RemoteControl } from './tv/remote-control.ts';
import { containEvents } from './input/contain-events.ts';
import { onPlayerChange } from './media/player-events.ts';

const NOTICE_MS = 1500;
/** A long notice stays this long for each letter. */
const LETTER_MS = 70;

const loadMenu = (): Promise<typeof import('./menu/menu.ts')> => import('./menu/menu.ts');

/** One player's skin, which holds the parts and renders them all again after any change. */
export class Controls implements MountedSkin, SkinContext {
  readonly model: SkinModel;
  readonly element = Object.assign(document.createElement('div'), { className: 'chrome', tabIndex: -1, role: 'group' });
  readonly activity: Activity;
  readonly captions: CaptionSwitch;
  readonly chapters: Chapters;
  readonly remote: RemoteDevices;
  readonly features: Features;
  notice: HTMLElement | undefined;

  readonly #mounted = new AbortController();
  readonly #seekBar: SeekBar;
  #menu?: Menu;
  #remoteControl?: RemoteControl;
  #pending = false;
  #isLaidOut = false;
  #lastNotice = '';
  #noticeTimer?: ReturnType<typeof setTimeout>;
  #inInterstitial = false;

  constructor(model: SkinModel) {
    this.model = model;
    const { player, root, container } = model;
    const { element, update, signal } = this;
    this.activity = new Activity(element, update, signal);
    this.captions = new CaptionSwitch(player);
    this.chapters = new Chapters(player);
    this.remote = new RemoteDevices(player, update);
    this.features = new Features(model, element, update, signal);
    this.#seekBar = new SeekBar(this, signal);
    try {
      render(layout(this, this.#seekBar, []), element);
      requireStyles(element, container);
    } catch (error) {
      this.destroy();
      throw error;
    }
    adoptStyles(root, styles, signal);
    container.append(element);

    onPlayerChange(player, update, signal);
    containEvents(container, signal);
    handleGestures(this, signal);
    startToolsOnDemand(this);
    player.addEventListener('keydown', (event) => this.#onKey(event), { signal });
    if (isTv()) void this.#useRemoteControl();
    for (const type of ['pointerenter', 'focusin']) {
      // If this fails, so will the first click on a menu button, which tells the viewer.
      element.addEventListener(type, () => loadMenu().catch(() => {}), { signal, once: true });
    }
    const view = windowOf(player);
    // Rendering in the callback could resize what is observed, which the browser reports to the page as an error.
    const sizes = new view.ResizeObserver(() => {
      this.#isLaidOut = true;
      view.requestAnimationFrame(update);
    });
    for (const box of [element, ...element.querySelectorAll('.top, .bar')]) sizes.observe(box);
    signal.addEventListener('abort', () => sizes.disconnect());
    update();
  }

  get strings(): Strings {
    return stringsFor(this.model.player);
  }

  get idle(): boolean {
    const { player } = this.model;
    return player.preload === 'none' && !player.readyState && !this.activity.hasInteracted;
  }

  get openMenu(): PageName | undefined {
    return this.#menu?.openedAt;
  }

  get signal(): AbortSignal {
    return this.#mounted.signal;
  }

  readonly update = (): void => {
    if (this.#pending) return;
    this.#pending = true;
    queueMicrotask(() => {
      this.#pending = false;
      if (this.element.isConnected) this.#render();
    });
  };

  destroy(): void {
    this.#mounted.abort();
    this.remote.stop();
    clearTimeout(this.#noticeTimer);
    this.element.remove();
    Object.assign(this.model.captions, { bottomInset: 0, obstacles: [], lineBox: undefined });
  }

  announce(message: string, className = ''): void {
    // Orca drops a message that is the same as the last, so a repeat gets a space that nobody sees or hears.
    if (message) this.#lastNotice = message === this.#lastNotice ? `${message}\u00a0` : message;
    this.notice = message
      ? Object.assign(document.createElement('bdi'), { textContent: this.#lastNotice, className })
      : undefined;
    clearTimeout(this.#noticeTimer);
    const duration = Math.max(NOTICE_MS, message.length * LETTER_MS);
    if (message) this.#noticeTimer = setTimeout(() => this.announce(''), duration);
    this.update();
  }

  say(message: string): void {
    this.announce(message, 'unseen');
  }

  async toggleMenu(page: PageName, button: HTMLElement): Promise<void> {
    if (!this.#menu) {
      const chunk = await loadMenu().catch(() => this.announce(this.strings.menuFailed));
      if (!chunk || this.signal.aborted) return;
      this.#menu ??= new chunk.Menu(this);
    }
    this.#menu.toggle(page, button);
  }

  #onKey(event: KeyboardEvent): void {
    if (!this.#remoteControl && event.key?.startsWith('Media')) void this.#useRemoteControl(event);
    else if (!this.#remoteControl?.handle(event)) handleKey(event, this);
  }

  async #useRemoteControl(firstKey?: KeyboardEvent): Promise<void> {
    const chunk = await import('./tv/remote-control.ts').catch(() => {});
    if (!chunk || this.signal.aborted) return;
    this.#remoteControl ??= new chunk.RemoteControl(this);
    if (firstKey) this.#remoteControl.handle(firstKey);
  }

  #render(): void {
    const { model, element, activity, strings } = this;
    const { player, audioOnly, isCard, captions } = model;
    this.features.update();
    this.#reactToPlayer();
    const chapters = this.chapters.list;
    const focused = element.contains(model.root.activeElement);
    render(layout(this, this.#seekBar, chapters), element);
    this.#seekBar.rendered(chapters);
    this.#menu?.update();
    // The control that had the focus has gone, such as the skip button.
    if (focused && !model.root.activeElement) element.focus({ preventScroll: true });

    const shown = this.#barIsWanted();
    model.onVisibility?.(shown);
    const states = {
      sound: audioOnly,
      card: !!isCard,
      'has-artwork': !!model.heading?.artwork,
      'has-top': !!element.querySelector('.top :is(img, slot, [part])'),
      touch: isTouchDevice(),
      previewing: !!element.querySelector('.preview'),
      resting: !shown,
      keyboard: activity.keyboard,
      'no-tooltips': activity.tooltipsDismissed || !!this.openMenu,
    };
    for (const [name, on] of Object.entries(states)) element.classList.toggle(name, on);
    const name = audioOnly ? strings.audioPlayer : strings.videoPlayer;
    if (element.ariaLabel !== name) Object.assign(element, { ariaLabel: name, lang: strings.locale });
    // A bare bar grows by a line only once the viewer has started it, so that the page does not shift as it loads.
    const line =
      ((isCard || player.currentTime || !player.paused) && element.querySelector<HTMLElement>('.line')) || undefined;
    if (captions.lineBox !== line && (line || !audioOnly)) captions.lineBox = line;
    // Measuring forces a layout. The idle players of a page wait for the browser's own, which serves them all at once.
    if (this.#isLaidOut || !this.idle) makeRoom(model, element, shown);
  }

  #barIsWanted(): boolean {
    const { player, audioOnly, captions } = this.model;
    if (audioOnly || this.activity.active || this.openMenu || this.remote.connected) return true;
    // Playback that waits for a reader or a description pauses all the time. The bar would flash up with every cue.
    const waits = (captions.readingSpeed || captions.waitForDescriptions) && this.element.matches('.resting');
    return player.paused && !(waits && player.readyState && !player.ended);
  }

  /** What the skin does by itself as the player's state changes. */
  #reactToPlayer(): void {
    const { player, live, interstitial } = this.model;
    this.remote.update();
    // A track loads once it is not disabled. An idle player asks for neither.
    const { hasInteracted } = this.activity;
    for (const track of [
      (player.readyState || hasInteracted) && this.chapters.track,
      hasInteracted && thumbnailTrack(player),
    ]) {
      if (track && track.mode === 'disabled') track.mode = 'hidden';
    }
    // A speed remembered from a recording would run into the live edge again and again.
    if (live?.atEdge && player.defaultPlaybackRate > 1 && player.playbackRate === player.defaultPlaybackRate) {
      player.playbackRate = 1;
    }
    if (interstitial && !this.#inInterstitial) this.announce(this.strings.interstitial);
    this.#inInterstitial = !!interstitial;
  }
}
