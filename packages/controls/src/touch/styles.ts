import { css } from 'lit';

/** On a phone the bar is a single row, which leaves room for the centre buttons with captions below them. */
export const touchStyles = css`
  .chrome.touch media-time-range { height: 44px; --media-range-thumb-width: 16px; --media-range-thumb-height: 16px; }
  .chrome.touch .idle::before { margin: 20px 0; }
  /* The whole picture dims a little, since there are buttons all over it. */
  .chrome.touch:not(.sound)::before {
    top: 0;
    height: auto;
    background: linear-gradient(0deg, #000c, #0009 30px, #0003 96px);
  }
  .chrome.touch:not(.sound) .bar { padding: 0 4px; }
  .chrome.touch:not(.sound) [part~='play-button'] { order: -3; }
  .chrome.touch:not(.sound) [part~='live-button'] { order: -2; flex: none; }
  .chrome.touch:not(.sound) .seek { order: -1; flex: 1000 1 72px; margin: 0 10px 0 8px; }
  .chrome.touch:not(.sound) .seek:not([hidden]) ~ .time {
    order: -2;
    flex: none;
    align-self: flex-start;
    width: 0;
    padding: 0;
    overflow: visible;
    font-size: 0.86em;
    line-height: 1.1;
    text-indent: 8px;
    pointer-events: none;
  }
  .chrome.touch:not(.sound) [part~='chapters-button'] { flex: 0 1 auto; max-width: 22%; }
  .chrome.touch .preview { bottom: 100%; }

  .chrome.touch .centre { gap: clamp(4px, 9cqw - 26px, 48px); }
  .chrome.touch .centre button { width: calc(var(--_big) * 0.8); height: calc(var(--_big) * 0.8); border-radius: 50%; }
  .chrome.touch .centre button, .chrome.touch .big-play {
    background: #0008;
    background: color-mix(in srgb, var(--_surface) 76%, transparent);
    box-shadow: none;
  }
  .chrome.touch .centre button::after { content: none; }
  .chrome.touch .centre [slot='icon'] { width: 60%; height: 60%; }
  .chrome.touch .centre button [slot='icon'] { width: 68%; height: 68%; }
  .chrome.touch .centre button span { font-size: calc(var(--_big) * 0.185); }
  .chrome.skipping .centre { opacity: 0; }
  .chrome.skipping .centre * { pointer-events: none; }
  .chrome.touch:not(.sound) .spinner { scale: 1.16; border-width: 3px; }

  .chrome [part='skip-feedback'] {
    position: absolute;
    inset: 0 0 0 62%;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 6px;
    border-radius: 40% 0 0 40% / 50%;
    background: #0007;
    font-weight: 600;
    pointer-events: none;
  }
  .chrome [part='skip-feedback'].backward { inset: 0 62% 0 0; border-radius: 0 40% 40% 0 / 50%; }
  .chrome [part='skip-feedback']::before {
    content: '';
    width: 2em;
    height: 1.2em;
    background: currentColor;
    clip-path: polygon(0 0, 50% 50%, 50% 0, 100% 50%, 50% 100%, 50% 50%, 0 100%);
  }
  .chrome [part='skip-feedback'].backward::before { transform: scaleX(-1); }

  @container skin (max-width: 560px) {
    .chrome.touch:not(.sound) .tools { position: absolute; top: 0; right: 4px; display: flex; }
    .chrome.touch:not(.sound) .screens { position: static; gap: 0; }
    .chrome.touch:not(.sound) .tools [part~='button'] { background: none; }
    .chrome.touch:not(.sound) .tools [part~='button']::after { content: none; }
    .chrome.touch:not(.sound) .top { min-height: 44px; padding-block: 0; }
    .chrome.touch:not(.sound)::after { content: ''; }
    .chrome.touch .thumbnail { max-height: 16cqw; }
  }
  @container skin (max-width: 440px) {
    .chrome.touch :is(.centre, .spinner) { --_big: 55px; }
    .chrome.touch:not(.sound) :is(.centre, .spinner) { bottom: calc(var(--_bar) - 16px); }
  }
`;
