import { adoptStyles } from '@op-player/core';
import { css, html, nothing, type TemplateResult } from 'lit';
import type { SkinModel } from './model.ts';

const styles = css`
  .chrome .top {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 10px calc(12px + var(--_corner)) 4px 16px;
    transition: opacity 0.2s;
  }
  .chrome .names { flex: 1 1 0; min-width: 0; }
  .chrome .names div { overflow: hidden; text-align: left; text-overflow: ellipsis; white-space: nowrap; }
  .chrome [part='title'] { font-size: 1.2em; font-weight: 600; }
  .chrome [part='artist'] { font-weight: 400; opacity: 0.85; }
  .chrome [part='artwork'] {
    position: static;
    width: var(--_target);
    height: var(--_target);
    border-radius: calc(var(--_radius) * 0.7);
    background: var(--_tint);
    object-fit: cover;
  }
  @container skin (max-width: 440px) {
    .chrome:not(.sound) .top { padding: 6px calc(12px + var(--_corner)) 0 12px; font-size: 0.86em; }
    .chrome:not(.sound) [part='artwork'] { display: none; }
  }
`;

function showIfLoaded({ type, target }: Event): void {
  (target as HTMLElement).hidden = type === 'error';
}

const line = (part: string, text?: string): unknown =>
  text ? html`<div part=${part} dir="auto">${text}</div>` : nothing;

/** The artwork, the title, the artist and the `top` slot: a bar over a video, and the head of an audio card. */
export default class Heading {
  readonly #model: SkinModel;

  constructor(model: SkinModel, signal: AbortSignal) {
    this.#model = model;
    adoptStyles(model.root, [styles], signal);
  }

  render(slot: HTMLSlotElement | undefined): TemplateResult {
    const { title, artist, artwork } = this.#model.heading ?? {};
    const image = artwork
      ? html`<img part="artwork" alt="" loading="lazy" src=${artwork} @load=${showIfLoaded} @error=${showIfLoaded} />`
      : nothing;
    return html`${image}<div class="names">${line('title', title)}${line('artist', artist)}</div>${slot}`;
  }
}
