import { once, Origin, seek, until } from '@op-player/testing';
import { expect } from '@open-wc/testing';
import { loaded, page, playToEnd } from './setup.js';

const STREAMS = { HLS: 'cmaf/master.m3u8', DASH: 'cmaf/manifest.mpd' };

describe('the next item of a playlist', () => {
  afterEach(() => delete navigator.connection?.saveData);

  /** Plays, slowly, the last seconds of a file that is followed by `path` on another origin. */
  async function nearTheEnd(path, { setUp, ...options } = {}) {
    const [origin, next] = [new Origin(), await Origin.other()];
    const items = `<a href="~/video.mp4">One</a><a href="${next.url(path)}">Two</a>`;
    const { media, playlist } = await page(origin, 'op-player', items, options);
    await setUp?.(next, media);
    await media.play();
    media.playbackRate = 0.2;
    await seek(media, 10);
    return { media, playlist, next };
  }

  const firstSegments = (next) =>
    until(async () => (await next.paths()).filter((path) => path.endsWith('-1.m4s')).length === 2, 'first segments');

  async function goOn(media, path) {
    media.playbackRate = 1;
    await playToEnd(media);
    await loaded(media, path);
  }

  for (const [name, path] of Object.entries(STREAMS)) {
    it(`has its beginning fetched near the end, once, as the player would fetch it: ${name}`, async () => {
      const { media, next } = await nearTheEnd(path, {
        media: 'token="key" token-mode="query"',
        setUp: (to) => to.acceptTokens(['key']),
      });
      await firstSegments(next);
      const prepared = await next.paths();
      expect(prepared.filter((each) => /-[2-9]\.m4s$/.test(each))).to.eql([]);
      await goOn(media, path);
      const requests = await next.requests();
      expect(requests.filter((each) => prepared.includes(each.path))).to.have.length(prepared.length);
      expect(requests.filter(({ token }) => token !== 'key')).to.eql([]);
    });
  }

  it('is fetched again in its turn if that failed, with no error before', async () => {
    const setUp = (next) => next.rule(STREAMS.HLS, { status: 404, times: 1 });
    const { media, next } = await nearTheEnd(STREAMS.HLS, { setUp });
    await until(async () => (await next.requests())[0]?.status);
    expect([media.error, media.network.online]).to.eql([null, true]);
    await goOn(media, STREAMS.HLS);
  });

  it('is fetched anew if it is live', async () => {
    const { media, next } = await nearTheEnd('live/master.m3u8', { setUp: (to) => to.live({}) });
    await until(async () => (await next.requests()).filter(({ status }) => status).length > 1);
    await once(media, 'timeupdate');
    await goOn(media, 'live/master.m3u8');
    expect((await next.paths()).filter((path) => path === 'live/master.m3u8')).to.have.length(2);
  });

  it('is dropped when another source is set', async () => {
    const { media, next } = await nearTheEnd(STREAMS.HLS, { setUp: (to) => to.rule(/m4s$/, { hold: true }) });
    await firstSegments(next);
    media.src = new Origin().url('video.webm');
    await until(async () => (await next.requests()).every(({ open }) => !open), 'the requests to end');
  });

  it('is opened by the browser if it is a file', async () => {
    const { media, next } = await nearTheEnd('video.mp4?two');
    await until(async () => (await next.paths()).length, 'a request');
    await goOn(media, 'video.mp4?two');
  });

  const saveData = () => Object.defineProperty(navigator.connection, 'saveData', { value: true, configurable: true });
  for (const [reason, options] of Object.entries({
    'preload="none"': { media: 'preload="none"' },
    manual: { list: 'manual' },
    ...(navigator.connection && { 'Save-Data': { setUp: saveData } }),
  })) {
    it(`is left alone with ${reason}`, async () => {
      const { media, next } = await nearTheEnd(STREAMS.HLS, options);
      await until(() => media.currentTime > 10.12);
      expect(await next.paths()).to.eql([]);
    });
  }
});
