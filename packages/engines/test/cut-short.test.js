// Files that are stored cut short. full/start-faults.test.js has those at the very start of a stream.
import { collectWarnings, Origin, until } from '@op-player/testing';
import { expect } from '@open-wc/testing';
import { bufferedEnd, useOrigin } from './helpers.js';

describe('a stream with a file that is cut short', () => {
  const site = useOrigin({ fastStart: true });
  collectWarnings();

  async function cut(...paths) {
    for (const path of paths) {
      const whole = new Uint8Array(await (await fetch(new Origin().url(path))).arrayBuffer());
      await site.origin.serve(path, whole.subarray(0, Math.floor(whole.length * 0.7)));
    }
  }

  for (const path of ['cmaf/master.m3u8', 'cmaf/manifest.mpd']) {
    it(`takes that segment of ${path} from another quality`, async () => {
      await cut('cmaf/180p-4.m4s');
      await site.origin.rule(/p-2\.m4s/, { hold: true });
      const player = site.open(path);
      await until(() => player.readyState);
      const { qualities } = player.videoTracks[0];
      qualities.targetQuality = [...qualities].find(({ height }) => height === 180);
      await site.origin.release();
      await until(() => bufferedEnd(player) > 11.9 || player.error);
      expect(player.error).to.equal(null);
      expect(await site.origin.paths()).to.include.members(['cmaf/180p-4.m4s', 'cmaf/90p-4.m4s']);
      expect(player.buffered.length).to.equal(1);
    });

    it(`plays what there is of ${path} where every quality ends early`, async () => {
      await cut('cmaf/180p-6.m4s', 'cmaf/90p-6.m4s');
      const player = site.open(`${path}#t=9`, { autoplay: true });
      await until(() => player.currentTime > 10.3 || player.error);
      expect(player.error).to.equal(null);
    });
  }

  it('names an init segment that nothing can stand in for', async () => {
    await cut('fmp4/audio-init.mp4');
    const player = site.open('fmp4/master.m3u8');
    const { reason, message } = await until(() => player.error);
    expect([reason, message]).to.eql([
      'decode',
      `${site.origin.url('fmp4/audio-init.mp4')} is damaged: the file on the server is cut short.`,
    ]);
  });

  it('ends where a playlist of the type VOD lacks its end tag', async () => {
    await site.edit('ts/media.m3u8', '#EXT-X-ENDLIST', '');
    const player = site.open('ts/master.m3u8');
    await until(() => Number.isFinite(player.duration));
    player.currentTime = 11.5;
    await player.play();
    await until(() => player.ended);
    expect(player.duration).to.be.closeTo(12, 0.2);
  });

  it('goes on where such a playlist grows after all, though not at the first reload', async () => {
    const whole = await (await fetch(new Origin().url('ts/media.m3u8'))).text();
    await site.origin.serve('ts/media.m3u8', whole.slice(0, whole.indexOf('3.ts') + 5), { times: 2 });
    const player = site.open('ts/master.m3u8');
    await until(() => bufferedEnd(player) > 11);
    expect(player.error).to.equal(null);
  });
});
