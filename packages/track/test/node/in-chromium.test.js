// What only the browser's own tools can show: its native cues, its garbage collector and its requests.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { launch } from '../../../testing/src/browser.js';
import { serveBundle } from './bundled-page.js';

let server;
let browser;
before(
  async () => ([server, browser] = await Promise.all([serveBundle(new URL('entry.js', import.meta.url)), launch()])),
);
after(async () => {
  await browser.close();
  server.close();
});

async function open(context, url = server.url) {
  const page = await browser.newPage();
  context.after(() => page.close());
  await page.goto(url);
  return page;
}

/** Adds a video with an `<op-track>`, and waits until a cue is painted. */
async function addVideo(page, src) {
  await page.evaluate((src) => {
    const video = Object.assign(document.createElement('video'), {
      id: 'v',
      src: 'video.mp4',
      width: 640,
      height: 360,
      currentTime: 0.5,
    });
    document.body.append(video, Object.assign(document.createElement('op-track'), { media: 'v', src, default: true }));
  }, src);
  await page.waitForSelector('>>> [part=cue]', { polling: 50 });
}

/** The boxes of the cues that the browser paints by itself, which are in a shadow root of its own. */
async function nativeBoxes(session) {
  const { root } = await session.send('DOM.getDocument', { depth: -1, pierce: true });
  const all = (node) => [node, ...[...(node.children ?? []), ...(node.shadowRoots ?? [])].flatMap(all)];
  const cues = all(root).filter(({ attributes }) => attributes?.join().includes('pseudo,cue'));
  const models = await Promise.all(
    cues.map(({ nodeId }) => session.send('DOM.getBoxModel', { nodeId }).catch(() => null)),
  );
  return models.filter(Boolean).map(({ model: { border } }) => [border[0], border[1], border[4], border[5]]);
}

const ourBoxes = (page) =>
  page.$$eval('>>> [part=cue]', (cues) =>
    cues.map((cue) => cue.getBoundingClientRect()).map((box) => [box.left, box.top, box.right, box.bottom]),
  );

const SCENES = [
  [''],
  ['line:0', 'line:3', 'line:-4'],
  ['', '', ''],
  ['line:30% align:left', 'line:60% align:right'],
  ['line:1 align:start', 'line:3 align:end'],
  ['line:1 position:20% align:left', 'line:3 position:70% align:right', 'line:5 position:30% size:40%'],
  ['vertical:rl line:0', 'vertical:lr line:2 position:20% align:left'],
];

/** How far a box must move, across and down, to keep our margin of 2.5% from the edges of the video. */
function shiftFromEdges([left, top, right, bottom]) {
  const [corner, margin] = [8, 9];
  const along = (start, end, size) =>
    Math.max(0, corner + margin - start) - Math.max(0, end - (corner + size - margin));
  return [along(left, right, 640), along(top, bottom, 360)];
}

test('cues are where Chromium puts them but for the margin, and only one of the two paints', async (context) => {
  const page = await open(context);
  const session = await page.createCDPSession();
  const blocks = SCENES.flatMap((scene, at) =>
    scene.map((settings) => `00:0${at}.000 --> 00:0${at + 1}.000 ${settings}\nScene ${at}`),
  );
  await server.serve('scenes.vtt', ['WEBVTT', ...blocks].join('\n\n'));
  await addVideo(page, 'scenes.vtt');

  async function scene(at, display) {
    await page.evaluate(
      async (time, display) => {
        const [video, track] = document.querySelectorAll('video, op-track');
        track.display = display;
        video.currentTime = time;
        await new Promise((resolve) => (video.onseeked = resolve));
        while (track.track.activeCues[0]?.startTime !== Math.floor(time)) await new Promise(requestAnimationFrame);
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      },
      at + 0.5,
      display,
    );
    return { ours: await ourBoxes(page), native: await nativeBoxes(session) };
  }

  const painted = [];
  for (const at of SCENES.keys()) painted.push(await scene(at, 'overlay'));
  for (const [at, settings] of SCENES.entries()) {
    const control = await scene(at, 'native');
    assert.deepEqual([painted[at].native, control.ours, control.native.length], [[], [], settings.length]);
    // Our text has a fifth of an em of padding at each end.
    const apart = control.native.flatMap((box, cue) => {
      // Cues with no line of their own stack on the first, and move with it.
      const shift = shiftFromEdges(settings[cue] ? box : control.native[0]);
      return box.map((edge, side) => Math.abs(edge + shift[side % 2] - painted[at].ours[cue][side]));
    });
    // The browser's lines are as thick as the machine's font makes them, and a scene counts up to four.
    const thickness = ([left, top, right, bottom]) => Math.min(right - left, bottom - top);
    const slack = 8 + 4 * Math.abs(thickness(control.native[0]) - thickness(painted[at].ours[0]));
    assert.ok(Math.max(...apart) < slack, `${settings}: ${JSON.stringify([painted[at].ours, control.native])}`);
  }
});

test('with no track on, nothing more is fetched', async (context) => {
  const page = await open(context);
  const fetched = await page.evaluate(async () => {
    const video = document.body.appendChild(
      Object.assign(document.createElement('video'), { id: 'v', src: 'video.mp4' }),
    );
    document.body.append(Object.assign(document.createElement('op-track'), { media: 'v', src: 'unused.vtt' }));
    await new Promise((resolve) => (video.onloadeddata = resolve));
    return performance.getEntriesByType('resource').map(({ name }) => name);
  });
  assert.deepEqual(
    fetched.filter((url) => /outlet|file-cues|unused/.test(url)),
    [],
  );
});

test('a player that is removed while it shows captions is collected', async (context) => {
  const page = await open(context);
  await page.evaluate(async () => {
    const [video, captionLayer] = [document.createElement('video'), document.createElement('div')];
    const player = document.body.appendChild(document.createElement('div'));
    player.attachShadow({ mode: 'open' }).append(video, captionLayer);
    captionLayer.style.cssText = 'position:absolute;inset:0';
    Object.assign(video, { src: 'video.mp4', muted: true, [window.mediaHost]: { video, captionLayer } });
    const presentation = window.presentTracks(video);
    Object.assign(video.addTextTrack('captions'), { mode: 'showing' }).addCue(new VTTCue(0, 12, 'Hello'));
    await video.play();
    while (!captionLayer.firstChild?.shadowRoot.textContent) await new Promise(requestAnimationFrame);
    window.watched = new WeakRef(player);
    player.remove();
    await new Promise((resolve) => (video.onpause = resolve));
    presentation.release();
  });
  const session = await page.createCDPSession();
  const deadline = Date.now() + 20_000;
  while (await page.evaluate(() => !!window.watched.deref())) {
    assert.ok(Date.now() < deadline, 'the player is still alive');
    await session.send('HeapProfiler.collectGarbage');
  }
});

test('it works under a strict Content-Security-Policy with Trusted Types', async (context) => {
  const policy = "default-src 'self'; media-src 'self' blob:; require-trusted-types-for 'script'";
  await server.serve('strict.html', server.html, { headers: { 'content-security-policy': policy } });
  await server.serve('styled.vtt', 'WEBVTT\n\nSTYLE\n::cue { color: lime }\n\n00:00.000 --> 00:09.000\nHello');
  const page = await open(context, `${server.base}strict.html`);
  await page.evaluate(() =>
    addEventListener('securitypolicyviolation', (event) => (window.violated = event.violatedDirective)),
  );
  await addVideo(page, 'styled.vtt');
  const seen = await page.$eval('>>> [part=cue]', (cue) => [getComputedStyle(cue).color, window.violated ?? null]);
  assert.deepEqual(seen, ['rgb(0, 255, 0)', null]);
});
