import { css } from 'lit';

/** The bar, its buttons and their tooltips. */
export const bar = css`
  .chrome .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    padding: 0 8px 6px;
    transition: opacity 0.2s;
  }
  /* Measured in view/caption-room.ts. */
  .chrome { --_bar: 70px; --_corner: 0px; }
  .chrome:not(.sound)::before, .chrome:not(.sound)::after {
    position: absolute;
    inset: auto 0 0;
    height: calc(var(--_bar) + 34px);
    background: linear-gradient(#0000, #0000000a 12%, #00000026 26%, #00000073 46%, #000000a6 68%, #000c);
    pointer-events: none;
    transition: opacity 0.2s;
  }
  .chrome:not(.sound)::before, .chrome.has-top:not(.sound)::after { content: ''; }
  .chrome:not(.sound)::after { inset: 0 0 auto; height: min(40%, var(--_target) * 2.6); transform: scaleY(-1); }
  /* From the bottom up: the shade, the captions, the centre buttons, the overlay slot, the bars. */
  .chrome:not(.sound) > * { z-index: 1; }
  .chrome .top { position: absolute; inset: 0 0 auto; pointer-events: none; }
  .chrome:not(.sound) > :is(.top, .bar, [part='skip-button']) { z-index: 3; }
  .chrome.resting { cursor: none; }
  .chrome.resting::before, .chrome.resting::after, .chrome.resting :is(.bar, .top, .centre) {
    opacity: 0;
    transition-duration: 0.4s;
  }
  .chrome.resting :is(.bar, .bar *, .centre *) { pointer-events: none; }

  .chrome [part~='button'] {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    min-width: var(--_target);
    height: var(--_target);
    padding: 0;
    border-radius: var(--_radius);
    background: none;
    box-shadow: none;
    color: inherit;
    font: inherit;
    white-space: nowrap;
    transition: background 0.15s;
  }
  .chrome .wordy { padding: 0 8px; font-weight: 600; }
  .chrome [aria-expanded='true'] { background: var(--_tint); }
  .chrome [aria-disabled='true'] { cursor: default; }
  .chrome :is([aria-pressed='true'], .on)::before {
    content: '';
    position: absolute;
    bottom: calc(50% - 1.07em);
    width: 1.3em;
    border-top: 3px solid var(--_accent);
    border-radius: 2px;
  }
  .chrome [part~='live-button'] { gap: 7px; text-transform: uppercase; font-size: 0.93em; letter-spacing: 0.04em; }
  .chrome [part~='live-button']::before { content: ''; padding: 3px; border: 1.5px solid; border-radius: 50%; }
  .chrome [part~='live-button'][aria-disabled='true']::before { background: #ff4545; border-color: #ff4545; }

  /* Words give way before a button has to move to another row. */
  .chrome:not(.sound) :is(.time, [part~='live-button']) { flex: 1000 1 0; max-width: max-content; }
  .chrome .time { position: relative; min-width: 0; padding: 0 6px; overflow: hidden; overflow: clip visible; white-space: pre; }
  .chrome .time span { opacity: 0.85; }
  .chrome .break { padding: 2px 6px; border-radius: 4px; background: #ffd54a; color: #000; font-weight: 600; }
  .chrome [part~='chapters-button'] {
    flex: 100 1 0;
    min-width: 0;
    max-width: max-content;
    padding-right: 2px;
    font-weight: inherit;
  }
  .chrome [part~='chapters-button'] bdi { overflow: hidden; text-overflow: ellipsis; }
  .chrome [part~='chapters-button'] > :first-child { display: none; }
  .chrome .spacer { flex: 1 1 0; }
  /* Every control is an item of the bar itself, so that a page can move it with the order property. */
  .chrome :is(.volume, .tools, .screens) { display: contents; }
  .chrome .skip-by [slot='icon'] { width: 2em; height: 2em; stroke-width: 1.7; }
  .chrome .skip-by span { position: absolute; padding-top: 0.15em; font-size: 0.72em; font-weight: 700; }
  .chrome [part~='skip-forward-button'] [slot='icon'] { transform: scaleX(-1); }

  .chrome [part~='button']:not([part~='chapters-button'])::after {
    content: attr(aria-label);
    /* A screen reader must not see a tooltip come and go, or it may lose the button that has the focus. */
    content: attr(aria-label) / '';
    position: absolute;
    bottom: calc(100% + 24px);
    z-index: 1;
    display: none;
    padding: 5px 9px;
    border-radius: calc(var(--_radius) * 0.6);
    background: var(--_surface);
    font-size: calc(var(--_text) * 0.93);
    font-weight: 500;
    letter-spacing: 0;
    text-transform: none;
    pointer-events: none;
  }
  .chrome [part~='play-button']::after { left: 0; }
  .chrome :is([part~='fullscreen-button'], [part~='pip-button'], [part~='settings-button'])::after { right: 0; }
  .chrome:not(.no-tooltips, .sound) [part~='button']:focus-visible::after { display: block; }
  .chrome.previewing [part~='button']::after { visibility: hidden; }
  @media (hover: hover) {
    .chrome [part~='button']:not([aria-disabled='true']):hover { background: var(--_tint); }
    .chrome:not(.no-tooltips, .sound) [part~='button']:hover::after { display: block; }
  }
`;
