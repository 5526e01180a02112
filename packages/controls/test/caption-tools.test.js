import '@op-player/suite';
import { expect, fixture, fixtureCleanup } from '@open-wc/testing';
import {
  collectWarnings,
  deepQuery,
  deepQueryAll,
  forgetSettings,
  once,
  Origin,
  seek,
  storedSettings,
  storeSettings,
  until,
} from '@op-player/testing';
import { choose, click, find, focused, menuItems, menuText, part, press, settled, textOf } from './helpers.js';

const LINES = [
  [1, 3, 'One'],
  [4, 6, 'Two'],
  [7, 9, 'Three'],
];
const stamp = (seconds) => `00:${seconds.toFixed(3).padStart(6, '0')}`;
const vtt = (cues) =>
  `WEBVTT\n\n${cues.map(([from, to, text, settings = '']) => `${stamp(from)} --> ${stamp(to)} ${settings}\n${text}\n`).join('\n')}`;
const SRT = '1\n00:00:00,000 --> 00:00:12,000\nMine\n';

describe('the caption tools', () => {
  forgetSettings();
  const warnings = collectWarnings();
  afterEach(() => expect(warnings).to.eql([]));

  let origin;
  beforeEach(() => (origin = new Origin()));

  const tag = (file, inside = '', attributes = '') =>
    `<op-player id="talk" controls width="640" src="${origin.url(file)}" ${attributes}>${inside}</op-player>`;
  const child = (attributes = 'default') => `<track src="${origin.url('en.vtt')}" srclang="en" ${attributes}>`;
  const TRANSCRIPT = '<media-transcript media="talk" timestamp></media-transcript>';

  /** The same lines, in each way that a page can give them. */
  const KINDS = {
    'a <track>': () => tag('video.mp4', child()) + TRANSCRIPT,
    'an <op-track>': () =>
      `${tag('video.mp4')}<op-track media="talk" src="${origin.url('en.vtt')}" default></op-track>${TRANSCRIPT}`,
    "the <track> of the page's own video": () =>
      `<op-player id="talk" controls><video src="${origin.url('video.mp4')}">${child()}</video></op-player>${TRANSCRIPT}`,
    "a stream's subtitles": async () => {
      await origin.serve('en.m3u8', '#EXTM3U\n#EXT-X-TARGETDURATION:12\n#EXTINF:12,\nen.vtt\n#EXT-X-ENDLIST\n');
      await origin.serve(
        'subtitled.m3u8',
        '#EXTM3U\n#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="English",LANGUAGE="en",DEFAULT=YES,URI="en.m3u8"\n' +
          '#EXT-X-STREAM-INF:BANDWIDTH=99000,SUBTITLES="s"\nfmp4/90p.m3u8\n',
      );
      return tag('subtitled.m3u8') + TRANSCRIPT;
    },
    'a written transcript': () =>
      `${tag('video.mp4')}<media-transcript media="talk" timestamp default>${LINES.map(
        ([start, end, text]) => `<media-cue start="${start}" end="${end}">${text}</media-cue>`,
      ).join(' ')}</media-transcript>`,
    audio: () => tag('audio.mp3', child(), 'media-title="Bees"') + TRANSCRIPT,
  };

  async function make(markup, cues = LINES) {
    await origin.serve('en.vtt', vtt(cues));
    const box = await fixture(`<div>${await markup}</div>`);
    const player = box.querySelector('op-player');
    await until(() => part(player, 'play-button') && player.readyState >= 2);
    part(player, 'play-button').focus();
    return { player, transcript: box.querySelector('media-transcript') };
  }
  const loaded = (player) => until(() => [...player.textTracks].find(({ cues }) => cues?.length));
  const shown = (player) => deepQueryAll(player.shadowRoot, '[part=cue]').map(textOf).join();
  const notice = (player) => textOf(find(player, '.notice'));
  const says = (player, text) => until(() => notice(player) === text, `the notice "${text}"`);
  const isAt = (player, time) => until(() => Math.abs(player.currentTime - time) < 0.01 && !player.seeking, time);

  async function chooseOption(player, ...path) {
    await choose(player, ...(part(player, 'captions-button') ? ['Captions'] : []), 'Caption options');
    await until(() => part(player, 'menu').ariaLabel === 'Caption options');
    for (const words of path) await click(menuItems(player).find((item) => textOf(item).startsWith(words)));
  }

  // A test machine has no voices, so the test plays the synthesiser's part.
  let spoken;
  const finish = () => spoken.at(-1).dispatchEvent(new Event('end'));
  const texts = () => spoken.map(({ text }) => text);
  beforeEach(() => {
    spoken = [];
    Object.assign(speechSynthesis, { speak: (utterance) => spoken.push(utterance), cancel() {} });
  });
  afterEach(() => {
    for (const player of document.querySelectorAll('op-player')) player.pause();
    delete speechSynthesis.speak;
    delete speechSynthesis.cancel;
  });

  for (const [kind, markup] of Object.entries(KINDS)) {
    it(`delay, step through and read aloud ${kind}`, async () => {
      storeSettings({ captionTools: { readAloud: true } });
      const { player, transcript } = await make(markup());
      const track = await until(() => [...player.textTracks].find(({ cues }) => cues?.length === 3));
      const times = () => [...track.cues].map(({ startTime, endTime }) => [startTime, endTime]);
      const before = times();
      const active = () => deepQueryAll(transcript, 'media-cue[active]').map(textOf).join();
      await seek(player, 4.5);
      await until(() => shown(player) === 'Two');

      await press('Shift+H', 'Shift+H', 'h', 'g');
      await says(player, 'Captions 2 seconds later');
      await until(() => shown(player) === 'One' && deepQuery(transcript, 'time')?.dateTime === 'PT3S');
      await until(() => active().endsWith('One') && deepQueryAll(transcript, 'time')[2]?.dateTime === 'PT9S');
      expect(deepQueryAll(transcript, 'time').map(textOf)).to.eql(['0:03', '0:06', '0:09']);
      expect(times()).to.eql(before);
      deepQueryAll(transcript, 'media-cue')[2].click();
      await isAt(player, before[2][0] + 2);

      part(player, 'play-button').focus();
      await press('a', 'a', 'd');
      await isAt(player, before[1][0] + 2);
      await says(player, 'Next line, 0:06');
      await seek(player, 7);
      await press('s');
      await isAt(player, before[1][0] + 2);
      await until(() => shown(player) === 'Two');

      await player.play();
      await until(() => spoken.length);
      expect(texts()).to.eql(['Two']);
    });
  }

  describe('delay', () => {
    it('steps in a menu that stays open, and finds a long cue that the browser has dropped', async () => {
      const { player } = await make(tag('video.mp4', child()), [[0, 8, 'Long']]);
      await loaded(player);
      await chooseOption(player, 'Delay', 'Later +1', 'Later +1', 'Earlier -0.1');
      expect(textOf(find(player, '.back'))).to.equal('Delay+1.9s');
      await seek(player, 11);
      await until(() => !shown(player));
      await seek(player, 9.5);
      await until(() => shown(player) === 'Long');
      await click(menuItems(player).at(-1));
      await says(player, 'No delay');
      await until(() => !shown(player));
      expect(storedSettings()).to.eql({ version: 1 });
    });

    it('moves the moment at which a cue comes up in playback, but not chapters', async () => {
      await origin.serve('parts.vtt', vtt([[4, 12, 'Part']]));
      const chapters = `<track kind="chapters" src="${origin.url('parts.vtt')}">`;
      const { player, transcript } = await make(tag('video.mp4', child() + chapters) + TRANSCRIPT);
      await loaded(player);
      await press('Shift+G');
      await says(player, 'Captions 1 second earlier');
      await seek(player, 2.8);
      await until(() => !shown(player));
      await player.play();
      await until(() => shown(player) === 'Two' && textOf(deepQuery(transcript, '[active]'))?.endsWith('Two'));
      expect(player.currentTime).to.be.at.least(2.99);
      player.pause();
      await until(() => deepQuery(transcript, '[part=chapter] media-cue'));
      deepQuery(transcript, '[part=chapter] media-cue').click();
      await isAt(player, 4);
    });

    it('is remembered for its own source only', async () => {
      const { player } = await make(tag('video.mp4?token=1', child()));
      await seek(player, 4.5);
      await press('Shift+H');
      await until(() => notice(player) && !shown(player));
      expect(storedSettings().captionTools.delays).to.eql([
        { source: player.src.split('?')[0], duration: 12, seconds: 1 },
      ]);
      player.src = origin.url('video.webm');
      await once(player, 'loadeddata');
      await seek(player, 4.5);
      await until(() => shown(player) === 'Two');
      fixtureCleanup();

      const { player: again } = await make(tag('video.mp4?token=2', child()));
      await seek(again, 3.5);
      await until(() => shown(again) === 'One');
    });
  });

  describe("the viewer's own file", () => {
    function drop(player, ...files) {
      const dataTransfer = new DataTransfer();
      for (const file of files) dataTransfer.items.add(file);
      const options = { dataTransfer, bubbles: true, cancelable: true, composed: true };
      return ['dragover', 'drop'].every((type) => !find(player, '.chrome').dispatchEvent(new DragEvent(type, options)));
    }

    it('comes from the menu of a video without captions, meets no request, and goes with the source', async () => {
      const { player } = await make(tag('video.mp4') + TRANSCRIPT);
      await chooseOption(player);
      expect(menuText(player)).to.eql(['Open caption file…', 'Keyboard shortcuts']);
      // The test picks the file in place of the system's dialog.
      const picked = new Promise((resolve) => {
        const intercept = (event) => event.target.type === 'file' && (event.preventDefault(), resolve(event.target));
        player.shadowRoot.addEventListener('click', intercept, true);
      });
      await click(menuItems(player)[0]);
      const chosen = new DataTransfer();
      chosen.items.add(new File([SRT], '<b>film.de.srt'));
      const { fetch } = window;
      const requests = [];
      window.fetch = (...args) => (requests.push(args), fetch(...args));
      try {
        Object.assign(await picked, { files: chosen.files }).dispatchEvent(new Event('change'));
        await says(player, 'Captions: <b>film.de.srt');
        await until(() => shown(player) === 'Mine' && deepQuery(player.nextElementSibling, 'media-cue'));
      } finally {
        window.fetch = fetch;
      }
      await press('h');
      await says(player, 'Captions 0.1 seconds later');
      expect([requests, storedSettings(), player.textTracks[0].language]).to.eql([[], null, 'de']);
      player.load();
      await once(player, 'loadeddata');
      expect(player.textTracks).to.have.length(1);
      player.src = origin.url('video.webm');
      await until(() => !player.textTracks.length);
    });

    it('can be dropped, in any format and encoding, and replaces one of its name', async () => {
      const { player } = await make(tag('video.mp4', child()));
      const files = {
        Lyrics: '[00:00.00]Lyrics\n[00:09.00]More\n',
        Timed: '<tt xmlns="http://www.w3.org/ns/ttml"><body><div><p begin="0s" end="9s">Timed</p></div></body></tt>',
        Wide: Uint16Array.from(`\uFEFF${SRT.replace('Mine', 'Wide')}`, (letter) => letter.charCodeAt(0)),
      };
      for (const [text, content] of Object.entries(files)) {
        expect(drop(player, new File([content], 'mine.txt'))).to.equal(true);
        await until(() => shown(player) === text);
      }
      expect([...player.textTracks].map(({ mode }) => mode)).to.eql(['disabled', 'showing']);
    });

    it('changes nothing if it is refused, and the viewer is told why', async () => {
      const { player } = await make(tag('video.mp4', child()));
      const huge = Object.defineProperty(new File([SRT], 'film.mkv'), 'size', { value: 2 ** 31 });
      for (const [file, message] of [
        [new File([new Uint8Array([137, 80, 78, 71, 0, 0, 0, 1])], 'a.png'), 'No captions could be read from a.png'],
        [new File(['WEBVTT\n'], 'empty.vtt'), 'No captions could be read from empty.vtt'],
        [huge, 'film.mkv is too large for a caption file'],
      ]) {
        drop(player, file);
        await says(player, message);
      }
      expect([...player.textTracks].map(({ mode }) => mode)).to.eql(['showing']);
    });

    it('is not offered with nocaptionfile', async () => {
      const { player } = await make(tag('video.mp4', '', 'controlslist="nocaptionfile"'));
      expect(drop(player, new File([SRT], 'a.srt'))).to.equal(false);
      await choose(player);
      expect(menuText(player)).to.eql(['Speed Normal']);
    });
  });

  describe('reading aloud', () => {
    it('turns captions on, shares the voice with descriptions, and is remembered', async () => {
      await origin.serve('seen.vtt', vtt([[0.1, 0.2, 'A door']]));
      const described = `<track kind="descriptions" src="${origin.url('seen.vtt')}" srclang="de" default>`;
      const { player } = await make(tag('video.mp4', child('') + described), [[0.3, 9, '<v Ann>Come <i>in</i>']]);
      await chooseOption(player, 'Read aloud');
      await until(
        () => [...player.textTracks].every(({ cues }) => cues?.length) && find(player, '[aria-live=assertive]'),
      );
      await player.play();
      await until(() => player.currentTime > 0.5 && shown(player));
      expect(texts()).to.eql(['A door']);
      finish();
      await until(() => spoken.length === 2);
      expect([spoken[1].text, spoken[1].lang, player.volume]).to.eql(['Come in', 'en', 0.25]);
      expect(storedSettings().captionTools.readAloud).to.equal(true);
      await click(find(player, '[role=menuitemcheckbox]'));
      await until(() => player.volume === 1);
    });

    async function listen(cues, settings) {
      storeSettings({ ...settings, captionTools: { readAloud: true } });
      const { player } = await make(tag('video.mp4', child()), cues);
      await until(() => player.textTracks[0].cues?.length && find(player, '[aria-live=assertive]'));
      await player.play();
      return player;
    }

    it('says rows that roll up once, and hurries through a long line', async () => {
      const long = 'and a great many more words than anyone could say in so short a time';
      await listen([
        [0, 0.2, 'First'],
        [0.2, 0.4, `First\n${long}`],
      ]);
      await until(() => spoken.length);
      finish();
      await until(() => spoken.length === 2);
      expect([texts(), spoken[1].rate]).to.eql([['First', long], 2]);
    });

    it('makes playback wait for the voice, for a viewer who waits for reading', async () => {
      const cues = [
        [0, 0.2, '♪'],
        [0.3, 9, 'Next'],
      ];
      const player = await listen(cues, { readingSpeed: 1000 });
      await until(() => player.paused && player.currentTime >= 0.29);
      finish();
      expect([texts(), player.paused]).to.eql([['♪', 'Next'], false]);
    });
  });

  describe('position', () => {
    const ROWS = [
      [0, 12, 'Upper', 'line:40% position:10% align:left'],
      [0, 12, 'Lower', 'line:50% position:10% align:left'],
    ];
    const boxes = (player) => {
      const cues = deepQueryAll(player.shadowRoot, '[part=cue]');
      return ['Upper', 'Lower'].map((text) => cues.find((cue) => textOf(cue) === text)?.getBoundingClientRect() ?? {});
    };

    it("overrules the file's, keeps rows in order, and leaves the cues as they are", async () => {
      const { player } = await make(tag('video.mp4', child()), ROWS);
      const picture = () => player.video.getBoundingClientRect();
      const { top, height } = picture();
      const places = {
        Top: ([upper]) => upper.top < top + 20,
        Bottom: ([, lower]) => lower.top > top + height * 0.65,
        Below: ([upper, lower]) =>
          upper.top >= picture().bottom && lower.bottom <= player.getBoundingClientRect().bottom,
        Default: ([upper]) => Math.abs(upper.top - top - height * 0.4) < 3,
      };
      for (const [name, isThere] of Object.entries(places)) {
        await chooseOption(player, 'Position', name);
        await until(() => isThere(boxes(player)), name);
        const [upper, lower] = boxes(player);
        expect(upper.top, name).to.be.below(lower.top);
        expect(picture().height, name).to.be.closeTo(height, 1);
      }
      expect([player.offsetHeight, player.textTracks[0].cues[0].line]).to.eql([height, 40]);
    });

    it('below the picture is remembered, fits a fixed height, and takes no room while captions are off', async () => {
      storeSettings({ captionTools: { position: 'below' } });
      const { player } = await make(tag('video.mp4', child(), 'style="height:300px"'), ROWS);
      await until(() => boxes(player)[0].top >= player.video.getBoundingClientRect().bottom);
      expect([player.offsetHeight, player.video.offsetHeight < 270]).to.eql([300, true]);
      await press('c');
      await until(() => player.video.offsetHeight === 300 && !part(player, 'caption-strip'));
    });
  });

  describe('keys', () => {
    it('step through lines with captions off, and say when there is none', async () => {
      const { player } = await make(tag('video.mp4', child('')));
      await press('a');
      await says(player, 'No line to go to');
      await press('d');
      await isAt(player, 1);
      expect([player.textTracks[0].mode, shown(player)]).to.eql(['hidden', '']);
    });

    it('are listed by ?, which gives the focus back', async () => {
      const { player } = await make(tag('video.mp4', child(), 'controlslist="nofullscreen"'));
      await press('?');
      const dialog = await until(() => part(player, 'dialog'));
      const keys = [...dialog.querySelectorAll('kbd')].map(textOf);
      expect(keys).to.include.members([...'KJLMCASDGH?<>←→↑↓', 'Space', 'Home', 'End', '0–9']);
      expect(keys).not.to.include('F');
      await expect(dialog).to.be.accessible();
      await press('Escape');
      await until(() => !part(player, 'dialog'));
      expect(focused(player)).to.equal(part(player, 'play-button'));
    });
  });

  describe('stored settings', () => {
    const sample = async (name) => (await fetch(new URL(`samples/${name}.json`, import.meta.url))).json();

    it('of the first release open whole, and stay whole beside the new ones', async () => {
      const old = await sample('settings-v1');
      storeSettings(old);
      await origin.serve('de.vtt', vtt([[0, 12, 'Hallo']]));
      const { player } = await make(tag('video.mp4', `${child()}<track src="${origin.url('de.vtt')}" srclang="de">`));
      await until(() => shown(player) === 'Hallo');
      expect(getComputedStyle(deepQuery(player, '[part=cue]')).color).to.equal('rgb(255, 255, 0)');
      expect([player.volume, player.muted, player.playbackRate]).to.eql([0.8, true, 1.5]);
      await choose(player, 'Captions');
      expect(menuText(player)).to.include('Wait for reading 120 words a minute');
      await press('Escape');
      await chooseOption(player, 'Position', 'Top');
      expect(storedSettings()).to.eql({ ...old, captionTools: { position: 'top' } });
    });

    it('of the caption tools open from a saved sample', async () => {
      const saved = await sample('settings-v1-caption-tools');
      saved.captionTools.delays[0].source = new URL(origin.url('video.mp4'), location).href;
      storeSettings(saved);
      const { player } = await make(tag('video.mp4', child()));
      await chooseOption(player);
      expect(menuText(player).slice(0, 2)).to.eql(['Delay -1.5s', 'Position Below the picture']);
      expect(find(player, '[role=menuitemcheckbox]').ariaChecked).to.equal('true');
    });

    it('that are damaged are ignored', async () => {
      storeSettings({ captionTools: { position: 'left', readAloud: 'yes', delays: [null, { seconds: 'x' }] } });
      const { player } = await make(tag('video.mp4', child()));
      await chooseOption(player);
      await settled();
      expect(menuText(player).slice(0, 2)).to.eql(['Delay Off', 'Position Default']);
    });
  });
});
