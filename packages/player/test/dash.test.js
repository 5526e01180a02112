// What only DASH has, and what Shaka Player must not do to a page. The stream-*.test.js files run on DASH too.
import { collectWarnings, forgetSettings, once, Origin, playing, seek, until } from '@op-player/testing';
import { expect } from '@open-wc/testing';
import { make, record } from './helpers.js';
import { failure, fullyLoaded, has, open, requestsFor, rewrite, SEGMENTS } from './streams.js';

const MPD = 'cmaf/manifest.mpd';

describe('DASH', () => {
  const warnings = collectWarnings();
  forgetSettings();
  let origin, url;
  beforeEach(() => {
    origin = new Origin();
    url = origin.url(MPD);
  });

  // First, so that it sees Shaka arrive.
  it("leaves the page's globals and text tracks alone, in a browser without Map's newest methods too", async () => {
    const own = (window.shaka = {});
    for (const { prototype } of [Map, WeakMap])
      for (const name of ['getOrInsert', 'getOrInsertComputed']) delete prototype[name];
    const natives = () => [
      MediaSource.isTypeSupported,
      navigator.requestMediaKeySystemAccess,
      navigator.mediaCapabilities.decodingInfo,
      HTMLMediaElement.prototype.play,
    ];
    const before = [Object.keys(window), natives()];
    const player = open(url);
    await player.play();
    const track = player.addTextTrack('metadata');
    track.mode = 'disabled';
    await once(player.textTracks, 'addtrack');
    await playing(player);
    expect([Object.keys(window), natives()]).to.eql(before);
    expect([window.shaka === own, Object.keys(Map.prototype)]).to.eql([true, []]);
    expect([[...player.textTracks], track.mode, warnings]).to.eql([[track], 'disabled', []]);
    expect(player.engine.getManifestType()).to.equal('DASH');
    delete window.shaka;
  });

  it('is known by its content, and fetches nothing twice', async () => {
    await origin.rule('cmaf/watch', { file: MPD, type: 'text/plain' });
    await fullyLoaded(open(origin.url('cmaf/watch'), 'preload="auto"'));
    const paths = await origin.paths();
    expect(paths).to.eql([...new Set(paths)]);
  });

  it('fetches only from the start time, and only a start until play', async () => {
    const player = open(`${url}#t=6.5`);
    await once(player, 'canplay');
    await fullyLoaded(open(new Origin().url(MPD), 'preload="auto"'));
    expect((await requestsFor(origin, SEGMENTS)).map(({ path }) => /-(\d)/.exec(path)[1])).to.eql(['4', '4']);
    player.play();
    await fullyLoaded(player);
  });

  it('keeps a time that is set while it loads, or on loadedmetadata', async () => {
    await origin.rule(/init/, { hold: true });
    const early = open(`${url}#t=2`);
    await until(async () => (await requestsFor(origin, /init/)).length);
    early.currentTime = 9;
    await origin.release();
    const late = open(url);
    late.addEventListener('loadedmetadata', () => (late.currentTime = 7));
    await until(() => has(early, 9) && has(late, 7) && !early.seeking && !late.seeking);
    expect([early.currentTime, late.currentTime]).to.eql([9, 7]);
  });

  it('ends after a seek to the end', async () => {
    const player = open(url);
    await player.play();
    player.currentTime = player.duration;
    await once(player, 'ended');
    expect(player.played.length < 2 || player.played.start(1) > 11.9).to.equal(true);
  });

  it("keeps an adopted video's sources, and does not disturb the source that follows", async () => {
    const player = make(
      `<op-player muted><video><source src="${url}"><source src="${origin.url('video.webm')}"></video></op-player>`,
    );
    await player.play();
    const { engine } = player;
    expect(player.querySelectorAll('source')).to.have.length(2);
    player.src = origin.url('video.mp4');
    player.playbackRate = 2;
    const seen = record(player, 'error pause');
    await player.play();
    await until(() => !engine.getNetworkingEngine());
    await playing(player);
    expect([seen, player.playbackRate, player.querySelectorAll('source').length]).to.eql([[], 2, 2]);
  });

  it('offers several pictures as video tracks', async () => {
    const role = (value) => `<Role schemeIdUri="urn:mpeg:dash:role:2011" value="${value}"/>`;
    await rewrite(origin, MPD, (text) =>
      text
        .replace('<Representation id="90p"', `${role('main')}$&`)
        .replace(
          '<Representation id="180p"',
          `</AdaptationSet><AdaptationSet contentType="video"><Label>Signed</Label>${role('sign')}$&`,
        ),
    );
    const player = open(url, 'preload="auto"');
    await fullyLoaded(player);
    expect([...player.videoTracks].map(({ name, enabled, qualities }) => [name, enabled, qualities.length])).to.eql([
      ['', true, 1],
      ['Signed', false, 1],
    ]);
    expect(player.videoHeight).to.equal(90);
    player.videoTracks.enable(1);
    await until(() => player.videoHeight === 180 && player.videoTracks[1].qualities.activeQuality);
    expect([player.videoTracks[1].enabled, player.audioTracks[0].enabled]).to.eql([true, true]);
  });

  it('gives sound alone its qualities', async () => {
    await rewrite(origin, MPD, (text) => text.replace(/<AdaptationSet[^]*?<\/AdaptationSet>/, ''));
    const player = open(url);
    await player.play();
    await until(() => player.audioTracks[0].qualities.activeQuality?.name === '16 kbit/s');
    expect(player.videoTracks.length).to.equal(0);
  });

  it("plays another quality when the first one's index is gone", async () => {
    await rewrite(origin, 'indexed/manifest.mpd', (text) =>
      text.replace(
        /<Representation[^]*<\/Representation>/,
        (all) =>
          all +
          all
            .replace('"90p"', '"gone"')
            .replace('24000', '48000')
            .replace('90p.mp4', 'gone.mp4')
            .replace('height="90"', 'height="180"'),
      ),
    );
    await open(origin.url('indexed/manifest.mpd')).play();
    expect(await origin.paths()).to.include('indexed/gone.mp4');
  });

  it('keeps the chosen language through a recovery', async () => {
    const player = open(url);
    await until(() => has(player, 1));
    player.audioTracks.enable(1);
    await origin.rule(/p-4\.m4s/, {
      bytes: new TextEncoder().encode('\0\0\0\x09moof!\0\0\0\x09mdat!'),
      times: 1,
    });
    const reloaded = once(player.engine, 'loaded');
    player.currentTime = 7;
    await reloaded;
    await player.play();
    await seek(player, 11);
    expect([player.audioTracks[1].enabled, await requestsFor(origin, /en-6/)]).to.eql([true, []]);
  });

  it('keeps its first segment when the link turns out to be fast, and rises with the next', async () => {
    await rewrite(origin, MPD, (text) => text.replace('"64000"', '"1200000"'));
    await origin.rule(/(en-\d|90p-[2-6])\.m4s/, { pad: 500_000 });
    await origin.rule(/90p-1\.m4s/, { pad: 500_000, pause: true });
    const player = open(url, 'preload="auto"');
    await until(() => player.engine?.getStats().estimatedBandwidth > 2e6, 'a high estimate');
    await origin.release();
    await fullyLoaded(player);
    expect(await requestsFor(origin, /180p-1\.m4s/)).to.eql([]);
    expect(await origin.paths()).to.include('cmaf/180p-6.m4s');
  });

  it('says when the browser lacks the codec', async () => {
    await rewrite(origin, MPD, (text) => text.replaceAll('avc1.4d401e', 'vc-1.9'));
    const error = await failure(open(url));
    expect([error.reason, /codec/.test(error.message)]).to.eql(['unsupported', true]);
  });

  it('keeps a seek backwards that follows at once on another', async () => {
    await origin.rule(/-[2367]\.m4s$/, { hold: true });
    const player = open(url);
    await player.play();
    player.currentTime = 9;
    await once(player, 'seeked');
    player.currentTime = 3;
    // As when a segment is appended just now: Shaka looks for a gap to jump before it has heard of the seek.
    player.shadowRoot.querySelector('video').dispatchEvent(new Event('waiting'));
    expect(player.currentTime).to.equal(3);
    await origin.release();
    await playing(player);
  });
});
