// Uses pages as a blind viewer does: with real keys, and by what Orca says.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { after, before } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { installedBrowser, launchOptions } from '@op-player/testing/browser';
import puppeteer from 'puppeteer-core';
import { DIST, MEDIA } from '../../../../demo/server/folders.js';
import { waitFor } from '../support/browser.js';
import { documentWith, serveSite } from '../support/site.js';
import { startDesktop } from './desktop.js';

/** Only a failing test waits this long. */
const TIMEOUT_MS = 60_000;
const MARKER_MS = 500;

/** Every page starts with the focus on the first button. */
const frame = (body) =>
  documentWith(`<script type="module" src="/cdn/op-player.js"></script>
<style>op-player { width: 640px }</style>
<p><button autofocus>Start</button></p>${body}<p><button>End</button></p>`);

/** Leaves out what Orca says of itself, and its full stops, which differ with the voice that says each part. */
const tidy = (speech) =>
  speech
    .join(' ')
    .replace(/(Focus|Browse) mode|leaving (panel|search)/g, '')
    .replace(/\.(?=\s|$)/g, '')
    .replace(/\s+/g, ' ')
    .trim();

let markers = 0;

/** Runs in the page. Orca does not speak a new name, and a modal dialog hides all that is outside it. */
function renameMarker(number) {
  const marker = (globalThis.marker ??= Object.assign(document.createElement('p'), { role: 'note' }));
  const roots = [document, document.querySelector('op-player')?.shadowRoot];
  const parent = roots.map((root) => root?.querySelector('dialog[open]')).find(Boolean) ?? document.body;
  if (marker.parentNode !== parent) parent.append(marker);
  marker.ariaLabel = `marker ${number}`;
}

class Listener {
  #desktop;
  /** How many of Orca's reports the test has heard. */
  #heard;

  constructor(desktop, page) {
    this.#desktop = desktop;
    this.#heard = desktop.reports.length;
    this.page = page;
  }

  /** Presses a key, by its name in xdotool. Orca must then say `expected`, a string or a pattern, and nothing else. */
  async press(key, expected) {
    await this.#send('key', key);
    await this.hear(expected, `After ${key}`);
  }

  /** Presses keys on the way to a task, whatever Orca says of them. */
  async pass(...keys) {
    for (const key of keys) {
      await this.#send('key', key);
      await this.listen();
    }
  }

  tabTo(pattern) {
    return this.repeat('Tab', pattern);
  }

  /** Presses a key until Orca says something that matches. Orca must speak each time. */
  async repeat(key, pattern) {
    const speeches = [];
    while (speeches.length < 20) {
      await this.#send('key', key);
      assert.ok(await this.#until(() => this.#speech), `Orca was silent after ${key}, and before it said: ${speeches}`);
      speeches.push(await this.listen());
      if (pattern.test(speeches.at(-1))) return;
    }
    assert.fail(`${key} never reached ${pattern}. Orca said:\n${speeches.join('\n')}`);
  }

  /** Orca must say `expected` and nothing else, counting from what was last heard. `''` is silence. */
  async hear(expected, when = 'Then') {
    const matches = (speech) => (expected instanceof RegExp ? expected.test(speech) : speech === expected);
    await this.#until(() => matches(this.#speech));
    const speech = await this.listen();
    assert.ok(matches(speech), `${when}, Orca said "${speech}", and not "${expected}".`);
  }

  /** All that Orca has said since it was last heard, once it has nothing more to say. */
  async listen() {
    // The browser sends changes in batches, and a marker may overtake the others of its own batch.
    await this.#drain();
    await this.#drain();
    const speech = this.#speech;
    this.#heard = this.#desktop.reports.length;
    return speech;
  }

  waitFor(condition, ...args) {
    return waitFor(this.page, condition, ...args);
  }

  get #speech() {
    return tidy(this.#desktop.reports.slice(this.#heard).flatMap(({ said }) => said ?? []));
  }

  async #send(...args) {
    const { reports, env } = this.#desktop;
    const from = reports.length;
    await promisify(execFile)('xdotool', args, { env });
    assert.ok(await this.#until(() => reports.slice(from).some((each) => 'released' in each)), 'Orca missed a key.');
  }

  /** Renames the marker until Orca reports it. The browser tells of no name that an element had from the start. */
  async #drain() {
    const first = markers;
    const arrived = () => this.#desktop.reports.some(({ marker }) => marker > first);
    const deadline = performance.now() + TIMEOUT_MS;
    do {
      assert.ok(performance.now() < deadline, 'Orca no longer follows the page.');
      await this.page.evaluate(renameMarker, ++markers);
    } while (!(await this.#until(arrived, MARKER_MS)));
  }

  async #until(condition, timeout = TIMEOUT_MS) {
    const deadline = performance.now() + timeout;
    while (!condition() && performance.now() < deadline) await sleep(10);
    return condition();
  }
}

/**
 * Call once, inside `describe`. Returns `open(t, body, ready)`, which resolves with a listener at a fresh page once the
 * function `ready` holds there.
 */
export function useOrca() {
  let desktop;
  let browser;
  before(async () => {
    desktop = await startDesktop();
    const options = await launchOptions(
      ['--force-renderer-accessibility', '--window-size=1100,900'],
      installedBrowser({ needsWindow: true }),
    );
    browser = await puppeteer.launch({ ...options, headless: false, defaultViewport: null, env: desktop.env });
  });
  after(async () => {
    await browser?.close();
    desktop?.stop();
  });

  return async function open(t, body, ready) {
    const folders = { '/cdn/': `${DIST}/cdn`, '/': MEDIA };
    // Each site has a port of its own, and so its own stored settings.
    const site = await serveSite(t, { pages: { '/': frame(body) }, folders });
    const page = await browser.newPage();
    t.after(() => page.close());
    page.setDefaultTimeout(TIMEOUT_MS);
    page.problems = [];
    page.on('pageerror', (error) => page.problems.push(error.message));
    const listener = new Listener(desktop, page);
    await page.goto(site.url);
    if (ready) await listener.waitFor(ready);
    await listener.listen();
    return listener;
  };
}
