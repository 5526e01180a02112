// One group for each file in src/hls/patches/, whose tests fail without that patch.
import { Origin, playing, until } from '@op-player/testing';
import { ALL_KEYS } from '@op-player/testing/drm-keys';
import { expect, fixtureSync } from '@open-wc/testing';
import { bufferedEnd, streamEnded, useOrigin } from './helpers.js';
import { asIPhone } from './iphone.js';
import { cutStart } from './start-holes.js';

const GAP = '#EXT-X-GAP\n';
const THIRD_SEGMENT = /#EXTINF.*\n.*-3\.m4s/;

describe('hls/patches', () => {
  const site = useOrigin({ fastStart: false });

  /** Runs `test` while the 100 ms timers of hls.js's controllers never fire. */
  async function withoutTicks(test) {
    const { setInterval } = window;
    window.setInterval = (task, ms) => setInterval(ms === 100 ? () => {} : task, ms);
    await test().finally(() => (window.setInterval = setInterval));
  }

  describe('removed-sources', () => {
    asIPhone();

    it("keeps the <source> children of the page's video, for the next load", async () => {
      const [stream, file] = ['cmaf/90p.m3u8', 'video.mp4'].map((path) => site.origin.url(path));
      const player = fixtureSync('<op-player muted></op-player>');
      player.innerHTML = `<video preload="none"><source src="${stream}"><source src="${file}"></video>`;
      const own = [...player.querySelectorAll('source')];
      for (let round = 0; round < 2; round++) {
        await until(() => player.video.parentNode === player);
        await player.play();
        expect(player.video.currentSrc).to.match(/^blob:/);
        expect(player.source.sources.map(({ src }) => src)).to.eql([stream, file]);
        player.load();
        expect([...player.video.children]).to.eql(own);
      }
    });
  });

  describe('false-end', () => {
    it('starts again with the first segment, though the video says that it is at its end', async () => {
      const player = site.open('cmaf/90p.m3u8');
      await until(() => player.readyState > 1 && player.engine);
      // Chromium says so only now and then, when a segment cannot be decoded.
      Object.defineProperty(player.video, 'currentTime', { value: player.duration, configurable: true });
      player.engine.recoverMediaError();
      delete player.video.currentTime;
      await player.play();
      await playing(player);
      expect(player.played.start(0)).to.be.below(1);
    });
  });

  describe('trailing-gaps', () => {
    beforeEach(() => site.edit('cmaf/90p.m3u8', '#EXT-X-ENDLIST', `${`${GAP}#EXTINF:2,\ngap.m4s\n`.repeat(3)}$&`));

    it('ends a stream whose last segments are gaps', async () => {
      const player = site.open('cmaf/90p.m3u8');
      await until(() => player.duration < 13, 'the duration of the media alone');
      expect(player.duration).to.be.closeTo(12, 0.2);
    });

    it('ends where the media does after a seek into those gaps', async () => {
      const player = site.open('cmaf/90p.m3u8', { preload: 'metadata' });
      await until(() => player.readyState >= 2);
      player.currentTime = 15;
      await until(() => player.duration < 13, 'the duration of the media alone');
      expect(player.duration).to.be.closeTo(12, 0.2);
    });
  });

  describe('failure-counted-twice', () => {
    it('plays another variant when an init segment fails after its segment has come', async () => {
      await site.origin.rule('cmaf/90p-init.mp4', { status: 404, hold: true });
      const player = site.open('cmaf/master.m3u8');
      await until(() => player.engine?.inFlightFragments.main.frag?.stats.loaded, 'the segment');
      await site.origin.release();
      await player.play();
      expect(player.videoHeight).to.equal(180);
    });
  });

  describe('repeated-segment', () => {
    it('goes on with the next segment of another level where the buffer ends slightly early', async () => {
      await site.origin.rule(/p-4\.m4s/, { hold: true });
      const player = site.open('cmaf/master.m3u8');
      const hls = await until(() => player.engine);
      await site.requested(/p-4\.m4s/);
      const other = (hls.loadLevel = 1 - hls.streamController.fragPrevious.level);
      const details = await until(() => hls.levels[other].details, 'the other playlist');
      // hls.js forgives up to 1.5 microseconds itself, but only in media without B-frames, such as this.
      const [, , third, fourth] = details.fragments;
      expect(hls.streamController.getFragmentAtPosition(third.end - 3e-6, details.edge, details).sn).to.equal(
        fourth.sn,
      );
    });
  });

  describe('blocked-audio', () => {
    it('asks for the sound after a seek while the picture is still on its way', async () => {
      await site.origin.rule(/p-[3-6]\.m4s/, { hold: true });
      const player = site.open('cmaf/master.m3u8');
      const hls = await until(() => player.engine);
      await until(() => player.readyState > 2 && hls.bufferController.isAudioBlocked(), 'sound that is held back');
      player.currentTime = 11;
      await site.requested(/en-6\.m4s/);
      await site.origin.release();
      await until(() => !player.seeking);
      expect(player).to.include({ currentTime: 11, error: null });
    });
  });

  describe('late-picture', () => {
    for (const wish of [{ autoplay: true }, { preload: 'auto' }]) {
      it(`shows the picture of a stream whose first segment has no key frame, with ${Object.keys(wish)}`, async () => {
        await cutStart(site.origin, { joinsNext: false });
        const player = site.open('ts/master.m3u8', wish);
        await until(() => player.error || (player.videoWidth && player.readyState > 2), 'the picture');
        expect(player.error).to.equal(null);
        expect(player.buffered.start(0)).to.be.below(1.5);
        await Promise.all([player.play(), playing(player)]);
      });
    }
  });

  describe('small-holes', () => {
    it('ends a stream whose buffer has a hole that playback would jump', async () => {
      await site.edit('cmaf/90p.m3u8', THIRD_SEGMENT, `${GAP}$&`);
      const player = site.open('cmaf/90p.m3u8', { engineConfig: { hls: { maxBufferHole: 3 } } });
      await player.play();
      await streamEnded(player);
      expect(player.buffered).to.have.length(2);
    });
  });

  describe('audio-switch-at-end', () => {
    it('ends a stream that starts at its last frames, where the first audio track has yet to play', async () => {
      const player = site.open('fmp4/master.m3u8#t=11.99');
      await streamEnded(player);
      await until(() => !player.seeking, 'the end of the seek');
      expect(player.currentTime).to.be.closeTo(12, 0.2);
    });

    it('finishes a seek to the end that is made before the first audio track has played', async () => {
      const player = site.open('fmp4/master.m3u8');
      player.onloadedmetadata = () => (player.currentTime = player.duration);
      await streamEnded(player);
      await until(() => !player.seeking, 'the end of the seek');
      expect(player.currentTime).to.be.closeTo(12, 0.2);
    });
  });

  describe('old-pathway-segment', () => {
    it("plays on when a segment of the old pathway comes before the new pathway's playlist", async () => {
      const pathways = { A: new Origin(), B: new Origin() };
      await site.origin.serve('steer', '{"VERSION":1,"TTL":300,"PATHWAY-PRIORITY":["B","A"]}', { hold: true });
      const variants = Object.entries(pathways).map(
        ([id, server]) => `#EXT-X-STREAM-INF:BANDWIDTH=40000,PATHWAY-ID="${id}"\n${server.url('cmaf/90p.m3u8')}\n`,
      );
      const steering = '#EXT-X-CONTENT-STEERING:SERVER-URI="steer",PATHWAY-ID="A"';
      await site.origin.serve('master.m3u8', `#EXTM3U\n${steering}\n${variants.join('')}`);
      await pathways.A.rule('cmaf/90p-1.m4s', { hold: true });
      await pathways.B.rule('cmaf/90p.m3u8', { hold: true });

      const player = site.open('master.m3u8');
      await site.requested(/90p-1/, pathways.A);
      const [{ stats }] = player.engine.latestLevelDetails.fragments;
      await site.origin.release();
      await site.requested(/m3u8/, pathways.B);
      await pathways.A.release();
      await until(() => stats.loading.end, "the old pathway's segment");
      await pathways.B.release();
      await streamEnded(player);
      expect(await pathways.B.paths()).to.include('cmaf/90p-1.m4s');
    });
  });

  describe('aborted-init-segment', () => {
    it('starts in another quality when the first segment is missing and its init segment is slow', async () => {
      await site.origin.rule(/90p-init|180p-1/, { hold: true });
      await site.origin.rule('cmaf/90p-1.m4s', { status: 404 });
      const player = site.open('cmaf/master.m3u8', { engineConfig: { hls: { startLevel: 0 } } });
      await site.requested(/90p-1/);
      await site.requested(/180p-init/);
      await site.origin.release();
      await until(() => player.readyState >= 2, 'the first frame');
      expect(player.videoHeight).to.equal(180);
    });
  });

  describe('audio-gap', () => {
    it('loads the sound that follows a gap', async () => {
      await site.edit('cmaf/en.m3u8', THIRD_SEGMENT, `${GAP}$&`);
      const player = site.open('cmaf/master.m3u8#t=4.5');
      await until(() => player.error || bufferedEnd(player) > 7, 'the media after the gap');
      expect(player.error).to.equal(null);
    });
  });

  describe('idle-after-attach', () => {
    it('asks for the first segment without waiting for a timer', () =>
      withoutTicks(async () => {
        const player = site.open('ts/media.m3u8');
        await until(() => player.readyState >= 2, 'the first frame');
        expect(player.videoWidth).to.be.above(0);
      }));
  });

  describe('idle-early-audio', () => {
    it('buffers sound that came before the picture without waiting for a timer', () =>
      withoutTicks(async () => {
        await site.origin.rule(/p-0\.m4s/, { hold: true });
        const player = site.open('fmp4/master.m3u8');
        await until(() => player.engine?.audioStreamController.waitingData?.complete, 'the sound');
        await site.origin.release();
        await until(() => player.readyState >= 2, 'the first frame');
        expect(player.videoWidth).to.be.above(0);
      }));
  });

  describe('last-segment-as-hint', () => {
    it('tells the last whole segment from the unfinished one', async () => {
      const segment = (number) => `#EXT-X-PART:DURATION=2,URI="90p-${number}.m4s"\n#EXTINF:2,\n90p-${number}.m4s\n`;
      const head = '#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-PART-INF:PART-TARGET=2\n#EXT-X-MAP:URI="90p-init.mp4"\n';
      await site.origin.serve('cmaf/parts.m3u8', head + [1, 2, 3].map(segment).join(''));
      const player = site.open('cmaf/parts.m3u8');
      const { fragments, fragmentHint } = await until(() => player.engine?.latestLevelDetails);
      expect([fragments.map(({ sn }) => sn), fragmentHint.sn]).to.eql([[0, 1, 2], 3]);
    });
  });

  describe('clear-lead-hole', () => {
    it('leaves no hole where encryption begins', async () => {
      const sources = { src: site.origin.url('drm/lead/master.m3u8'), drm: { clearkey: { keys: ALL_KEYS } } };
      const player = site.open('', { source: { sources } });
      await streamEnded(player);
      expect(player.buffered).to.have.length(1);
    });
  });
});
