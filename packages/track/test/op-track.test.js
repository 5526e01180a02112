import { chooseCaptions } from '@op-player/core';
import { collectWarnings, once, Origin, playing, seek, until } from '@op-player/testing';
import { expect } from '@open-wc/testing';
import { boxIn, cuesIn, hostPage, page, shows, textsIn, vtt } from './helpers.js';

const TWO = vtt([1, 3, 'One'], [4, 6, 'Two']);
const times = ({ track }) => [...track.cues].map((cue) => [cue.startTime, cue.endTime]);

describe('<op-track>', () => {
  const warnings = collectWarnings();

  it('shows a cue after a seek to its very start, though the browser rounds that time down', async () => {
    const { root, media, addTrack } = await page();
    await addTrack(vtt([1.001, 2.002, 'One'], [2.002, 4.004, 'Two'], [4.004, 6, 'Three']));
    for (const { startTime, text } of media.textTracks[0].cues) {
      await seek(media, startTime);
      await shows(root, text);
    }
  });

  it('loads a relative src from where the page was when it was set, as a player that outlasts a route needs', async () => {
    const { media } = await page();
    const origin = new Origin();
    await origin.serve('talk/en.vtt', TWO);
    const base = Object.assign(document.createElement('base'), { href: origin.url('talk/') });
    const element = Object.assign(document.createElement('op-track'), { src: 'en.vtt' });
    document.head.prepend(base);
    media.append(element);
    await element.updateComplete.finally(() => base.remove());
    expect(element.readyState).to.equal(0);
    element.track.mode = 'hidden';
    await until(() => element.readyState > 1);
    expect(element.track.src).to.equal(origin.url('talk/en.vtt'));
  });

  it('puts a file into textTracks, and shows each cue in its time', async () => {
    const { root, media, addTrack } = await page();
    const element = await addTrack(TWO, { default: '', id: 'en', kind: 'captions', srclang: 'en', label: 'English' });
    expect([...media.textTracks]).to.eql([element.track]);
    expect(element.track).to.include({
      id: 'en',
      kind: 'captions',
      language: 'en',
      label: 'English',
      mode: 'showing',
      type: 'webvtt',
    });
    expect(element).to.include({ readyState: 2, error: null });
    expect(document.getElementById('en') === element).to.equal(true);
    const changed = once(element, 'cuechange');
    for (const [time, texts] of [
      [1, ['One']],
      [3, []],
      [5.9, ['Two']],
      [2, ['One']],
    ]) {
      await seek(media, time);
      await shows(root, ...texts);
    }
    await changed;
    expect(element.track.activeCues[0].content).to.equal('One');
    expect(warnings).to.eql([]);
  });

  const FORMATS = {
    srt: '1\r\n00:00:01,000 --> 00:00:03,000\r\n<i>Café</i>\r\n',
    sbv: '0:00:01.000,0:00:03.000\nCafé\n',
    ass: '[Script Info]\n\n[Events]\nFormat: Layer, Start, End, Style, Text\nDialogue: 0,0:00:01.00,0:00:03.00,Default,Café\n',
    ttml: '<tt xmlns="http://www.w3.org/ns/ttml"><body><div><p begin="1s">Café</p></div></body></tt>',
  };
  for (const [type, text] of Object.entries(FORMATS)) {
    it(`shows ${type}`, async () => {
      const { root, media, addTrack } = await page();
      expect((await addTrack(text)).track.type).to.equal(type);
      await seek(media, 2);
      await shows(root, 'Café');
    });
  }

  it('reads a legacy encoding by srclang, and again when encoding is set', async () => {
    const { addTrack } = await page();
    const bytes = [
      ...new TextEncoder().encode('1\n00:00:01,000 --> 00:00:03,000\n'),
      0xcf,
      0xf0,
      0xe8,
      0xe2,
      0xe5,
      0xf2,
    ];
    const element = await addTrack(bytes, { default: '', srclang: 'ru' });
    expect(element.track.cues[0].text).to.equal('Привет');
    element.encoding = 'windows-1252';
    await once(element, 'load');
    expect([...element.track.cues].map(({ text }) => text)).to.eql(['Ïðèâåò']);
  });

  it('fetches once, when first needed, and not for an unchanged value', async () => {
    const { origin, root, media, addTrack } = await page();
    const fetches = async () => (await origin.paths()).filter((path) => path.startsWith('captions')).length;
    const element = await addTrack(TWO, {});
    await seek(media, 2);
    expect([element.readyState, element.track.mode, await fetches()]).to.eql([0, 'disabled', 0]);
    element.track.mode = 'hidden';
    await once(element, 'load');
    expect(textsIn(root)).to.eql([]);
    element.setAttribute('src', element.src);
    element.label = 'Renamed';
    root.prepend(element);
    chooseCaptions(media, [element.track]);
    await shows(root, 'One');
    expect([element.track.label, media.textTracks.length, await fetches()]).to.eql(['Renamed', 1, 1]);
  });

  // videojs/video.js#1888
  it('takes a file from another origin, and gives the final URL', async () => {
    const { origin, media, addTrack } = await page();
    const location = await (await Origin.other()).serve('far.vtt', TWO);
    await origin.rule('moved.vtt', { status: 302, headers: { location } });
    const { track } = await addTrack(null, { default: '', src: origin.url('moved.vtt') });
    expect([track.cues.length, track.src, media.crossOrigin]).to.eql([2, location, null]);
  });

  it("fetches through a player's pipeline", async () => {
    const { media, addTrack } = await hostPage();
    const element = await addTrack(TWO);
    expect(media.fetched).to.eql([element.src]);
  });

  it('keeps only the cues of the last src', async () => {
    const { origin, addTrack } = await page();
    const element = await addTrack(TWO);
    const { track } = element;
    const [slow, last] = [
      await origin.serve('slow.vtt', TWO, { hold: true }),
      await origin.serve('last.vtt', vtt([7, 8, 'Last'])),
    ];
    element.src = slow;
    await until(async () => (await origin.paths()).includes('slow.vtt'));
    expect([element.readyState, track.cues.length]).to.eql([1, 0]);
    element.src = last;
    await once(element, 'load');
    await until(async () => !(await origin.requests()).find(({ path }) => path === 'slow.vtt').open);
    expect(times({ track })).to.eql([[7, 8]]);
  });

  it('moves cues and their timestamps when offset changes, and can move them back', async () => {
    const { root, media, addTrack } = await page();
    const element = await addTrack(vtt([1, 3, 'One'], [4, 6, 'Two <00:05.000>words']), { default: '', offset: 1 });
    expect(times(element)).to.eql([
      [2, 4],
      [5, 7],
    ]);
    await seek(media, 2.5);
    await shows(root, 'One');
    element.setAttribute('offset', -2.5);
    await shows(root, 'Two words');
    expect(times(element)).to.eql([
      [-1.5, 0.5],
      [1.5, 3.5],
    ]);
    expect(element.track.cues[1].text).to.equal('Two <00:00:02.500>words');
    element.removeAttribute('offset');
    await shows(root, 'One');
    expect(times(element)).to.eql([
      [1, 3],
      [4, 6],
    ]);
  });

  it('has every cue of a long file at load, at the last of several offsets', async () => {
    const { addTrack } = await page();
    const element = await addTrack(
      vtt(...Array.from({ length: 8000 }, (_, index) => [index, index + 1, `Cue ${index}`])),
    );
    expect(element.track.cues.length).to.equal(8000);
    for (const offset of [5, -3, 0.5]) {
      element.offset = offset;
      await element.updateComplete;
    }
    await until(() => times(element).every(([start], index) => start === index + 0.5));
    expect(element.track.cues.length).to.equal(8000);
  });

  const FAULTS = [
    ['is missing', { status: 404 }, /HTTP 404/],
    ['is unreachable', { reset: true }, /cannot be reached/],
    ['is a web page', { body: '<!doctype html><title>Sign in</title>' }, /HTML|web page/],
    ['is empty', { body: '' }, /empty/],
  ];
  for (const [what, rule, cause] of FAULTS) {
    it(`fires error and warns once when the file ${what}, and the video plays on`, async () => {
      const { origin, media, addTrack } = await page();
      await origin.rule('missing.vtt', rule);
      const element = await addTrack(null, {});
      await media.play();
      element.default = true;
      const { error } = await once(element, 'error');
      expect(error.message).to.match(cause).and.include('missing.vtt');
      expect(element).to.include({ readyState: 3, error });
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.match(cause);
      await playing(media);
    });
  }

  it('tries a failed file again when it is turned off and on', async () => {
    const { origin, media, addTrack } = await page();
    const element = await addTrack(null);
    await origin.serve('missing.vtt', TWO);
    element.track.mode = 'disabled';
    await once(media.textTracks, 'change');
    element.track.mode = 'showing';
    await once(element, 'load');
    expect(element).to.include({ readyState: 2, error: null });
  });

  it('says so when a file loses cues or has none', async () => {
    const { showTrack } = await page();
    const element = await showTrack(vtt([1, 2, 'Good'], '00:0x.000 --> 00:04.000\nBad'));
    expect(element.diagnostics[0].line).to.equal(6);
    await showTrack('WEBVTT\n');
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.include('Line 6');
    expect(warnings[1]).to.include('has no cues');
  });

  it('names a wrong attribute', async () => {
    const { addTrack } = await page();
    await addTrack(TWO, { display: 'under', kind: 'caption', offset: 'soon', 'reading-speed': 'slow' });
    expect(warnings.map((text) => text.match(/: ([\w-]+)/)[1])).to.eql(['display', 'kind', 'offset', 'reading-speed']);
  });

  it('has its track as soon as it is in the page', async () => {
    const { root, media } = await page();
    const { track } = root.appendChild(Object.assign(document.createElement('op-track'), { media: 'media' }));
    expect([...media.textTracks]).to.eql([track]);
  });

  it('uses the media element around it', async () => {
    const { root, media, origin } = await page(
      '<video id="media" width="640"><p><op-track default></op-track></p></video>',
    );
    root.querySelector('op-track').src = await origin.serve('a.vtt', TWO);
    await seek(media, 2);
    await shows(root, 'One');
  });

  it('follows its id to a new element, and leaves nothing behind when removed', async () => {
    const { root, media, addTrack } = await page();
    const element = await addTrack(TWO);
    const sheets = () => document.adoptedStyleSheets.length;
    const next = Object.assign(document.createElement('video'), { id: 'media', src: media.src });
    media.replaceWith(next);
    await seek(next, 5);
    await shows(root, 'Two');
    expect([media.textTracks.length, sheets()]).to.eql([0, 1]);
    element.remove();
    await shows(root);
    expect([next.textTracks.length, root.children.length, next.getAttributeNames(), sheets()]).to.eql([
      0,
      1,
      ['id', 'src'],
      0,
    ]);
  });

  it('keeps its cues when the source changes, but shows none until there is a picture', async () => {
    const { origin, root, media, addTrack } = await page();
    await addTrack(vtt([0, 3, 'One']));
    await shows(root, 'One');
    await origin.rule('video.webm', { hold: true });
    media.src = origin.url('video.webm');
    await shows(root);
    await origin.release();
    await shows(root, 'One');
  });

  it('shows cues of <audio> in its own box, which keeps its height', async () => {
    const { media, addTrack } = await page('<audio id="media" controls></audio>', 'audio.mp3');
    const element = await addTrack(TWO);
    const { height } = element.getBoundingClientRect();
    await seek(media, 2);
    await shows(element, 'One');
    expect(boxIn(element, cuesIn(element)[0]).bottom).to.be.within(10, height);
    expect(element.getBoundingClientRect().height).to.equal(height);
  });

  it('uses its own box for a player that has no picture', async () => {
    const { media, addTrack } = await hostPage(40, 'audio.mp3');
    const element = await addTrack(TWO);
    await seek(media, 2);
    await shows(element, 'One');
  });

  it('moves cues between the picture and its box as display changes', async () => {
    const { root, media, addTrack } = await page();
    const element = await addTrack(TWO);
    await seek(media, 2);
    element.display = 'inline';
    await shows(element, 'One');
    expect(textsIn(root)).to.eql(['One']);
    element.display = 'overlay';
    await shows(element);
    expect([textsIn(root), element.offsetHeight]).to.eql([['One'], 0]);
  });
});
