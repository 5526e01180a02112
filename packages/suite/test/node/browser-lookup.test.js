import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { installedBrowser, launchOptions } from '@op-player/testing/browser';
import puppeteer from 'puppeteer-core';
import { MEDIA } from '../../../../demo/server/folders.js';
import { documentWith, serveSite } from '../support/site.js';

describe('finding a browser', () => {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'op-player-browsers-'));
  after(() => fs.rmSync(root, { recursive: true }));

  function file(name, mode = 0o755) {
    const location = path.join(root, name);
    fs.mkdirSync(path.dirname(location), { recursive: true });
    fs.writeFileSync(location, '', { mode });
    return location;
  }

  const lookUp = (env, usualPlaces) => installedBrowser({ env, usualPlaces });
  const pathOf = (...folders) => folders.map((folder) => path.join(root, folder)).join(path.delimiter);
  const [named, first, second, usual] = ['named', 'first/google-chrome', 'second/chromium', 'usual'].map((name) =>
    file(name),
  );

  it('tries CHROME_PATH, then PATH in its order, then the usual places', () => {
    assert.equal(lookUp({ CHROME_PATH: named, PATH: pathOf('first') }, [usual]), named);
    assert.equal(lookUp({ CHROME_PATH: '', PATH: pathOf('none', 'first', 'second') }, [usual]), first);
    assert.equal(lookUp({ PATH: pathOf('second', 'first') }, [usual]), second);
    assert.equal(lookUp({ PATH: pathOf('none') }, [pathOf('none'), usual]), usual);
    assert.equal(lookUp({}, []), undefined);
  });

  it('prefers a headless shell, unless a window is needed', () => {
    const shell = file('third/chromium-headless-shell');
    assert.equal(lookUp({ PATH: pathOf('second', 'third') }, []), shell);
    assert.equal(installedBrowser({ env: { PATH: pathOf('second', 'third') }, needsWindow: true }), second);
  });

  it("passes over a folder or a plain file with a browser's name", () => {
    file('odd/chromium/Preferences');
    file('odd/chrome', 0o644);
    assert.equal(lookUp({ PATH: pathOf('odd', 'second') }, []), second);
  });

  it('stops at a wrong CHROME_PATH', () => {
    for (const CHROME_PATH of [pathOf('none'), root]) {
      assert.throws(() => lookUp({ CHROME_PATH, PATH: pathOf('first') }), /CHROME_PATH is .* not a program/);
    }
  });

  const skip = (process.platform !== 'linux' || process.arch !== 'x64') && 'the Chromium from npm is for x64 Linux';

  it(
    'falls back on the Chromium from npm, which plays video, draws text and keeps origins apart',
    { skip },
    async (t) => {
      const options = await launchOptions([], null);
      assert.match(options.executablePath, /node_modules/);
      const browser = await puppeteer.launch({ ...options, timeout: 120_000 });
      t.after(() => browser.close());
      const other = await serveSite(t, { pages: { '/': documentWith('') } });
      const body = `<video src="talk.mp4" muted></video><span>Text</span><iframe src="${other.url}"></iframe>`;
      const site = await serveSite(t, { pages: { '/': documentWith(body) }, folders: { '/': MEDIA } });
      const page = await browser.newPage();
      await page.goto(site.url, { timeout: 120_000 });
      const seen = await page.evaluate(async () => {
        const [video, span, frame] = document.body.children;
        await video.play();
        return { width: video.videoWidth, hasText: span.offsetWidth > 0, otherOrigin: frame.contentDocument };
      });
      assert.deepEqual(seen, { width: 1280, hasText: true, otherOrigin: null });
    },
  );
});
