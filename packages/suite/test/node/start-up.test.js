// What the drop-in script asks for as a page starts, and in which order. The times are in bench/startup.
import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { DIST } from '../../../../demo/server/folders.js';
import { useBrowser, waitFor, waitForCaption, waitForPlayback } from '../support/browser.js';
import { documentWith, serveSite } from '../support/site.js';

const SCRIPT = '<script type="module" src="/cdn/op-player.js"></script>';
const STREAM = '<op-player src="fmp4/master.m3u8" autoplay muted></op-player>';

describe('at start-up', () => {
  const visit = useBrowser();

  async function open(t, body, prepare) {
    const pages = { '/': documentWith(body), '/a.vtt': 'WEBVTT\n\n00:00.000 --> 00:12.000\nHello\n' };
    const site = await serveSite(t, {
      pages,
      folders: { '/cdn/': path.join(DIST, 'cdn'), '/': 'packages/testing/media' },
    });
    return Object.assign(await visit(t, site.url, { prepare }), { log: site.log });
  }

  it('hls.js does not wait for a manifest that is slow to come', async (t) => {
    let engineAsked;
    const page = await open(t, SCRIPT + STREAM, async (blank) => {
      engineAsked = blank.waitForRequest((request) => /engine/.test(request.url()));
      await blank.setRequestInterception(true);
      blank.on('request', async (request) => {
        if (request.url().endsWith('master.m3u8')) await engineAsked;
        await request.continue();
      });
    });
    await waitForPlayback(page, 'op-player');
    assert.deepEqual([page.log.filter((url) => url.endsWith('master.m3u8')).length, page.problems], [1, []]);
  });

  it('the skin is not asked for while the manifest has to wait for Cache Storage', async (t) => {
    const page = await open(t, SCRIPT + STREAM.replace('muted', 'muted controls'), (blank) =>
      blank.evaluateOnNewDocument(() => {
        caches.has = () => new Promise((resolve) => (window.answer = resolve));
        const { setTimeout } = window;
        // The player would give up on the storage after two seconds.
        window.setTimeout = (task, ms, ...rest) => ms === 2000 || setTimeout(task, ms, ...rest);
      }),
    );
    const asked = () => page.log.filter((url) => /skin|master\.m3u8/.test(url)).length;
    await page.waitForNetworkIdle({ idleTime: 100 });
    assert.equal(asked(), 0);
    await page.evaluate(() => window.answer(false));
    await page.waitForSelector('>>> [part~=play-button]');
    await waitForPlayback(page, 'op-player');
    assert.equal(asked(), 2);
  });

  const ADD =
    "document.querySelector('op-player').network.addRequestInterceptor((request) => request.redirect(`${request.url}?seen`))";
  for (const [when, script] of Object.entries({
    'right after the import': `<script type="module">import '/cdn/op-player.js'; ${ADD}</script>`,
    'once the tag is defined': `<script>customElements.whenDefined('op-player').then(() => ${ADD})</script>${SCRIPT}`,
  })) {
    it(`an interceptor added ${when} sees the first request for a source in the markup`, async (t) => {
      const page = await open(t, STREAM + script);
      await waitForPlayback(page, 'op-player');
      assert.deepEqual(
        page.log.filter((url) => url.includes('fmp4') && !url.endsWith('?seen')),
        [],
      );
    });
  }

  it('idle players leave far posters alone, and show captions once played', async (t) => {
    const player = (_, n) =>
      `<op-player src="video.mp4" poster="poster.jpg?${n}" preload="none" muted><track src="a.vtt" default></op-player>`;
    const page = await open(t, SCRIPT + Array.from({ length: 20 }, player).join(''));
    const posterShows = (selector) => document.querySelector(selector).shadowRoot?.querySelector('img')?.naturalWidth;
    await waitFor(page, posterShows, 'op-player');
    await page.waitForNetworkIdle();
    assert.ok(!page.log.includes('/poster.jpg?19'));
    await page.$eval('op-player:last-of-type', (last) => last.scrollIntoView());
    await waitFor(page, posterShows, 'op-player:last-of-type');
    await page.$eval('op-player:last-of-type', (last) => last.play());
    await waitForCaption(page, 'Hello', 'op-player:last-of-type');
  });
});
