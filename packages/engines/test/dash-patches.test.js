// One group for each file in src/dash/patches/, whose tests fail without that patch.
import { once, playing, seek, until } from '@op-player/testing';
import { expect } from '@open-wc/testing';
import { bufferedEnd, useOrigin } from './helpers.js';

const MPD = 'cmaf/manifest.mpd';
const FIXED_QUALITY = { engineConfig: { dash: { abr: { switchInterval: 600, minTimeToSwitch: 600 } } } };

describe('dash/patches', () => {
  const site = useOrigin({ fastStart: false });
  const pagesOwnShaka = {};

  // The page as it is before Shaka's code has run.
  before(() => {
    window.shaka = pagesOwnShaka;
    for (const { prototype } of [Map, WeakMap]) {
      delete prototype.getOrInsert;
      delete prototype.getOrInsertComputed;
    }
  });

  async function firstFrame(player) {
    await until(() => player.error || player.readyState >= 2, 'the first frame');
    expect(player.error).to.equal(null);
    return player;
  }

  /** The messages of the cues that these `Event` elements become. */
  async function messagesOf(events) {
    const stream = `<EventStream schemeIdUri="urn:example">${events}<Event id="9">last</Event></EventStream>`;
    await site.edit(MPD, '<AdaptationSet', `${stream}<AdaptationSet`);
    const player = site.open(MPD);
    const track = await until(() => player.textTracks[0]);
    track.mode = 'hidden';
    const messages = () => [...track.cues].map(({ content }) => content);
    await until(() => messages().includes('last'));
    return messages().filter((message) => message !== 'last');
  }

  /** Plays a live stream from well behind its edge, and then ends the stream. */
  async function endLiveStream() {
    const live = await site.origin.live({ window: 90 });
    const player = await firstFrame(site.open('live/manifest.mpd'));
    await seek(player, player.currentTime - 60);
    const endedAt = Date.now();
    await site.origin.live({ ...live, endedAt });
    await until(() => !player.engine.isLive(), 'the last manifest');
    return { player, length: (endedAt - live.startedAt) / 1000 };
  }

  describe('missing-map-methods', () => {
    it("plays in a browser that lacks Map's newest methods", () => firstFrame(site.open(MPD)));
  });

  describe('window-global', () => {
    it("leaves the page's own Shaka Player on the window", async () => {
      await firstFrame(site.open(MPD));
      expect(window.shaka === pagesOwnShaka).to.equal(true);
    });
  });

  describe('private-segment-fields', () => {
    it("reads a segment's init segment, offset and period", async () => {
      const { describeSegment, manifestOf } = await import('../src/dash/manifest.ts');
      await site.edit(MPD, 'timescale="12800"', '$& presentationTimeOffset="12800"');
      const { engine } = await firstFrame(site.open(MPD));
      const { video } = manifestOf(engine).variants.find(({ video }) => video.height === 90);
      await video.createSegmentIndex();
      expect(describeSegment([...video.segmentIndex][1])).to.deep.include({
        init: { uris: [site.origin.url('cmaf/90p-init.mp4')], start: 0, end: null },
        offset: -1,
        periodStart: 0,
        periodEnd: 12,
      });
    });
  });

  describe('wrong-stream-disabled', () => {
    it('keeps the quality that is switched to just as another fails', async () => {
      const player = site.open(MPD, FIXED_QUALITY);
      await site.origin.rule(/p-\d\.m4s/, { status: 404, hold: true });
      await until(() => player.engine?.getBufferedInfo().audio.length, 'the sound');
      await site.requested(/p-1\.m4s/);
      const { engine } = player;
      const { height } = engine.getVariantTracks().find(({ active }) => active);
      const other = engine.getVariantTracks().find((track) => track.height !== height);
      // Shaka acts on a failure one timer later.
      let timer;
      engine.addEventListener('downloadfailed', () => (timer ??= setTimeout(() => engine.selectVariantTrack(other))));
      await site.origin.rule(new RegExp(`/${height}p-\\d`), { status: 404 });
      await site.origin.release();
      await until(() => player.error || bufferedEnd(player) > 11, 'the whole stream');
      expect([player.error, player.videoHeight]).to.eql([null, other.height]);
    });
  });

  describe('aborted-init-segment', () => {
    it('goes on after a seek has aborted the request for an init segment', async () => {
      const player = await firstFrame(site.open(MPD, { preload: 'metadata', ...FIXED_QUALITY }));
      await site.origin.rule('cmaf/de-init.mp4', { hold: true });
      player.audioTracks.item(1).enabled = true;
      await site.requested(/de-init/);
      player.currentTime = 9;
      await once(player, 'seeking');
      await site.origin.release();
      await until(() => player.error || (!player.seeking && bufferedEnd(player) > 9), 'the media at the new position');
      expect(player.error).to.equal(null);
    });
  });

  describe('jump-during-seek', () => {
    it('keeps a seek backwards that Shaka has not heard of yet', async () => {
      await site.origin.rule(/-[1-4]\.m4s/, { hold: true });
      const player = await firstFrame(site.open(`${MPD}#t=9`));
      await player.play();
      player.currentTime = 3;
      // Shaka looks for a gap to jump at this event.
      player.shadowRoot.querySelector('video').dispatchEvent(new Event('waiting'));
      expect(player.currentTime).to.equal(3);
    });
  });

  describe('played-before-start', () => {
    const { setTimeout } = window;
    afterEach(() => (window.setTimeout = setTimeout));

    for (const start of [0, 1]) {
      it(`buffers no segment before it is at a start of ${start}`, async () => {
        // However slow the machine, the patch's own time limit must not end its wait.
        window.setTimeout = (task, ms, ...rest) => setTimeout(task, ms === 1000 ? 30_000 : ms, ...rest);
        await site.origin.rule(/en-init/, { hold: true });
        const player = site.open(start ? `${MPD}#t=${start}` : MPD, { autoplay: true });
        const engine = await until(() => player.engine);
        const hadMetadata = [];
        engine.addEventListener('segmentappended', () => hadMetadata.push(player.video.readyState > 0));
        await site.requested(/p-1\.m4s/);
        // These round trips give the picture's segment the time to be buffered, if nothing holds it.
        for (let count = 0; count < 20; count++) await site.origin.paths();
        await site.origin.release();
        await playing(player);
        expect(hadMetadata).to.include(true).and.not.include(false);
        expect(player.played.start(0)).to.be.closeTo(start, 0.1);
      });
    }
  });

  describe('seek-in-empty-video', () => {
    it('drops a seek that Shaka makes while the video has no metadata', async () => {
      await site.origin.rule(/init/, { hold: true });
      const player = site.open(MPD, { autoplay: true });
      const engine = await until(() => player.engine);
      // The repeated seek comes this way.
      engine.getMediaElement().currentTime = 5;
      expect(player.video.currentTime).to.equal(0);
      await site.origin.release();
      await playing(player);
      expect([player.played.length, player.played.start(0) < 0.1]).to.eql([1, true]);
    });
  });

  describe('late-start-seek', () => {
    it('keeps a seek that the page makes on loadedmetadata', async () => {
      const player = site.open(`${MPD}#t=2`);
      player.addEventListener('loadedmetadata', () => (player.currentTime = 7));
      await firstFrame(player);
      // Shaka repeats a start seek without effect after 100 ms. A longer timer, set later, fires after that one.
      await new Promise((resolve) => setTimeout(resolve, 101));
      expect(player.currentTime).to.equal(7);
    });
  });

  describe('unhandled-play', () => {
    it('gives Shaka no rejection when its play() is interrupted', async () => {
      await site.origin.rule(/\.m4s/, { hold: true });
      const player = site.open(MPD);
      const video = await until(() => player.engine?.getMediaElement());
      const played = video.play();
      video.pause();
      expect(await played.catch(({ name }) => name)).to.equal(undefined);
    });
  });

  describe('cmcd-session-id', () => {
    it('reports with a session id where crypto.randomUUID() is missing', async () => {
      crypto.randomUUID = undefined;
      const player = site.open(MPD, { engineConfig: { dash: { cmcd: { enabled: true } } } });
      await firstFrame(player).finally(() => delete crypto.randomUUID);
      expect(decodeURIComponent((await site.origin.requests()).at(-1).search)).to.match(/sid="[\da-f-]+"/);
    });
  });

  describe('dropped-events', () => {
    it('keeps two events that have the same time and no id', async () => {
      expect(await messagesOf('<Event>one</Event><Event>two</Event>')).to.have.members(['one', 'two']);
    });
  });

  describe('cdata', () => {
    it('keeps CDATA as it is written', async () => {
      expect(await messagesOf('<Event><![CDATA[a &amp; b]]></Event>')).to.eql(['a &amp; b']);
    });
  });

  describe('xml-references', () => {
    it("decodes the references in an event's text", async () => {
      expect(await messagesOf('<Event>a &lt; &#x62;</Event>')).to.eql(['a < b']);
    });
  });

  describe('live-end-timeline', () => {
    it('leaves the segments where they are when a live stream ends', async () => {
      const { player, length } = await endLiveStream();
      const { manifestOf } = await import('../src/dash/manifest.ts');
      const segments = [...manifestOf(player.engine).variants[0].video.segmentIndex];
      expect(segments.at(-1).getEndTime()).to.be.closeTo(length, 2);
      player.currentTime = length - 3;
      await until(() => player.error || !player.seeking, 'the last segments');
      expect([player.error, player.currentTime]).to.satisfy(([error, time]) => !error && time > length - 4);
    });
  });

  describe('live-end-duration', () => {
    it('gives a live stream its duration as soon as it ends', async () => {
      const { player, length } = await endLiveStream();
      await until(() => player.duration < Infinity, 'a duration');
      expect(player.duration).to.be.closeTo(length, 2);
    });
  });
});
