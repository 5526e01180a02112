import { deepQuery, deepQueryAll, once, Origin, playing, seek, until } from '@op-player/testing';
import { expect } from '@open-wc/testing';
import { inShadow, make } from './helpers.js';
import { describeStreams, has, open, requestsFor, rewrite } from './streams.js';

/** The engines stop at about four seconds, so that the end of the stream is not buffered. */
const SHORT_BUFFER = { hls: { maxBufferLength: 4, maxMaxBufferLength: 4 }, dash: { streaming: { bufferingGoal: 4 } } };
const LAST_SEGMENTS = /-6\.m4s$/;
const CUES =
  'WEBVTT\n\n00:00.000 --> 00:09.000\nNear\n\n00:09.000 --> 00:11.000\nBetween\n\n00:11.000 --> 00:12.000\nFar\n';

const pathsFor = async (origin, pattern) => (await requestsFor(origin, pattern)).map(({ path }) => path.slice(5));

async function playSlowly(url, attributes = '', setUp = () => {}) {
  const player = open(url, `id="player" ${attributes}`, (made) => {
    made.engineConfig = SHORT_BUFFER;
    made.playbackRate = 0.1;
    setUp(made);
  });
  await player.play();
  await until(() => has(player, 3.8), 'a buffer');
  return player;
}

/** Plays on for several times as long as a pointer must rest. */
function aWhile(player) {
  const since = player.currentTime;
  return until(() => player.currentTime > since + 0.04);
}

describeStreams('the quality while the viewer waits', (stream) => {
  /** Makes 180p a quality of 500 kbit/s, and plays it. */
  async function playHeavy() {
    await rewrite(stream.origin, stream.path, (text) => text.replace(/80000|64000/, '500000'));
    const player = open(stream.url, '', (made) => (made.engineConfig = SHORT_BUFFER));
    const qualities = await until(
      () => player.videoTracks[0]?.qualities.activeQuality && player.videoTracks[0].qualities,
    );
    qualities.targetQuality = qualities.item(1);
    player.playbackRate = 0.1;
    await player.play();
    await playing(player);
    await until(() => has(player, 3.8), 'a buffer');
    return { player, qualities };
  }

  for (const [isFixed, expected] of [
    [false, '90p-6.m4s'],
    [true, '180p-6.m4s'],
  ]) {
    it(isFixed ? 'is kept after a seek if the viewer chose it' : 'is lower for the segment after a seek', async () => {
      await stream.origin.rule(/180p-\d/, { pad: 60_000 });
      await stream.origin.throttle(1_600_000);
      const { player, qualities } = await playHeavy();
      if (!isFixed) qualities.targetQuality = null;
      await seek(player, 11);
      expect(await pathsFor(stream.origin, /p-6\.m4s$/)).to.eql([expected]);
    });
  }

  it('falls to the lowest, giving up a segment that would come too late', async () => {
    await stream.origin.rule(/180p-[3-6]/, { pad: 2_000_000, hold: true });
    const { player, qualities } = await playHeavy();
    const [slow] = await until(async () => {
      const held = await requestsFor(stream.origin, /180p-3/);
      return held.length && held;
    });
    await stream.origin.throttle(300_000);
    qualities.targetQuality = null;
    player.playbackRate = 1;
    await stream.origin.release();
    await until(() => has(player, 5), 'the third segment');
    expect(await pathsFor(stream.origin, /90p-3/)).to.eql(['90p-3.m4s']);
    await until(
      async () => (await requestsFor(stream.origin, /180p-3/)).every(({ open }) => !open),
      `${slow.path} to end`,
    );
  });
});

describe('a DASH stream that drops frames', () => {
  it('keeps its lowest quality', async () => {
    const abr = { restrictions: { maxHeight: 100 }, advanced: { droppedFramesInterval: 0.05 } };
    const player = open(new Origin().url('cmaf/manifest.mpd'), '', (made) => (made.engineConfig = { dash: { abr } }));
    await player.play();
    let frames = 0;
    player.video.getVideoPlaybackQuality = () => ({
      totalVideoFrames: ++frames * 1000,
      droppedVideoFrames: frames * 1000,
    });
    await until(() => frames > 6, 'several checks');
    expect(player.engine.getVariantTracks().find(({ active }) => active).height).to.equal(90);
  });
});

describeStreams('fetching on intent', (stream) => {
  afterEach(() => delete navigator.connection?.saveData);

  const point = (element, type = 'pointerover') =>
    element.dispatchEvent(new PointerEvent(type, { bubbles: true, composed: true }));
  const fetched = (pattern = LAST_SEGMENTS) => pathsFor(stream.origin, pattern);
  const bothFetched = () => until(async () => (await fetched()).length === 2, 'picture and sound');

  async function addTrack(player, kind) {
    const src = await stream.origin.serve('cues.vtt', CUES);
    player.insertAdjacentHTML('beforeend', `<track kind="${kind}" srclang="en" src="${src}">`);
  }

  /** Returns the transcript's lines by their words. */
  async function linesOf(player) {
    await addTrack(player, 'captions');
    const transcript = make('<media-transcript media="player"></media-transcript>');
    await until(() => deepQueryAll(transcript, '[part~=cue]').length === 3, 'the lines');
    return Object.fromEntries(deepQueryAll(transcript, '[part~=cue]').map((line) => [line.textContent.trim(), line]));
  }

  async function clickAndArrive(player, element) {
    const seeked = once(player, 'seeked');
    element.click();
    await seeked;
    expect([has(player, 11), player.error]).to.eql([true, null]);
  }

  it('gets a line under the pointer through the interceptors, and the click asks for it no more', async () => {
    const seen = [];
    const player = await playSlowly(stream.url, '', ({ network }) =>
      network.addRequestInterceptor((request) => void seen.push(request.url)),
    );
    const { Between, Far } = await linesOf(player);
    point(Between);
    point(Far);
    await bothFetched();
    const before = await fetched();
    await clickAndArrive(player, Far);
    expect(await fetched()).to.eql(before);
    expect(seen.filter((url) => LAST_SEGMENTS.test(url))).to.have.length(2);
    // The pointer only passed over this one.
    expect(await fetched(/p-5\.m4s$/)).to.eql([]);
  });

  it('gets a chapter that has the focus', async () => {
    const player = await playSlowly(stream.url, 'controls style="width:900px"');
    await addTrack(player, 'chapters');
    await until(() => inShadow(player, '[part~=chapters-button]')?.textContent.includes('Near'));
    inShadow(player, '[part~=chapters-button]').click();
    const chapter = await until(() => deepQuery(player, '[part~=menu] button:last-of-type'));
    chapter.focus();
    await bothFetched();
    await clickAndArrive(player, chapter);
    expect(await fetched()).to.have.length(2);
  });

  if (!stream.isDash) {
    it('uses what it has fetched even if the timer of hls.js sees the seek first', async () => {
      const player = await playSlowly(stream.url);
      const { Far } = await linesOf(player);
      const hls = player.engine;
      // For a moment only the lowest quality may be chosen, and afterwards hls.js wants the best.
      Object.defineProperty(hls, 'maxAutoLevel', { value: 0, configurable: true });
      point(Far);
      await bothFetched();
      delete hls.maxAutoLevel;
      hls.bandwidthEstimate = 1e8;
      const arrived = clickAndArrive(player, Far);
      const level = hls.nextLoadLevel;
      hls.streamController.tick();
      await arrived;
      expect([level, await fetched(/p-6\.m4s$/)]).to.eql([0, ['90p-6.m4s']]);
    });
  }

  it('hands over what is still on its way, and asks again for what then fails', async () => {
    const player = await playSlowly(stream.url);
    const { Far } = await linesOf(player);
    await stream.origin.rule(/p-6\.m4s$/, { hold: true, status: 404, times: 1 });
    point(Far);
    await bothFetched();
    const arrived = clickAndArrive(player, Far);
    await until(() => player.seeking);
    await stream.origin.release();
    await arrived;
    expect(await fetched()).to.have.length(3);
  });

  it('keeps one place only, and drops it at a seek to another', async () => {
    const player = await playSlowly(stream.url);
    const { Between, Far } = await linesOf(player);
    const openRequests = async (pattern) =>
      (await requestsFor(stream.origin, pattern)).filter((each) => each.open).length;
    await stream.origin.rule(/-[56]\.m4s$/, { hold: true });
    point(Between);
    await until(async () => (await openRequests(/-5\.m4s$/)) === 2);
    point(Far);
    await until(async () => (await openRequests(LAST_SEGMENTS)) === 2 && !(await openRequests(/-5\.m4s$/)));
    await seek(player, 1);
    await until(async () => !(await openRequests(LAST_SEGMENTS)));
  });

  it('stops once 4 MB have gone unused', async () => {
    const player = await playSlowly(stream.url);
    const { Between, Far } = await linesOf(player);
    await stream.origin.rule(/p-5\.m4s$/, { pad: 4_000_000 });
    point(Between);
    await new Promise((resolve) =>
      player.network.addResponseInterceptor(({ url }) => void (/p-5\.m4s$/.test(url) && resolve())),
    );
    point(Far);
    await aWhile(player);
    expect(await fetched()).to.eql([]);
  });

  it('waits until playback can spare the link', async () => {
    await stream.origin.rule(/^cmaf.*p-2\.m4s$/, { hold: true });
    const player = open(stream.url, 'id="player"', (made) => (made.engineConfig = SHORT_BUFFER));
    const { Far } = await linesOf(player);
    await seek(player, 1.5);
    player.playbackRate = 0.5;
    await player.play();
    point(Far);
    await until(() => player.currentTime > 1.8);
    expect(await fetched()).to.eql([]);
    player.playbackRate = 0.1;
    await stream.origin.release();
    await bothFetched();
  });

  for (const reason of ['preload="none"', 'Save-Data']) {
    it(`fetches nothing with ${reason}`, async function () {
      if (reason === 'Save-Data' && !navigator.connection) this.skip();
      if (reason === 'Save-Data')
        Object.defineProperty(navigator.connection, 'saveData', { value: true, configurable: true });
      const player = await playSlowly(stream.url, reason === 'Save-Data' ? '' : reason);
      point((await linesOf(player)).Far);
      await aWhile(player);
      expect(await fetched()).to.eql([]);
    });
  }
});
