// The table of faults at a stream's start: each kind of request, and each way in which it can go wrong.
import '@op-player/suite';
import { Origin, until } from '@op-player/testing';
import { expect, fixtureSync } from '@open-wc/testing';
import { fastStartSwitch } from '../src/fast-start/switch.ts';

const textOf = async (path) => (await fetch(new Origin().url(path))).text();

/**
 * Lists a second, whole copy of a media playlist's stream after it. Resolves to the main playlist's path.
 * The copy claims so high a bit rate that hls.js too starts with the faulty one.
 */
async function withSpare(origin, path) {
  const variant = (bandwidth, url) =>
    `#EXT-X-STREAM-INF:BANDWIDTH=${bandwidth},RESOLUTION=320x180,CODECS="avc1.4d401e,mp4a.40.2"\n${url}\n`;
  await origin.serve('two.m3u8', `#EXTM3U\n${variant(120_000, path)}${variant(2_000_000, new Origin().url(path))}`);
  return 'two.m3u8';
}

async function encrypted(origin) {
  const [key, iv] = [Array(16).fill(7), Array(16).fill(0x11)];
  const tag = `#EXT-X-KEY:METHOD=AES-128,URI="key",IV=0x${'11'.repeat(16)}\n`;
  await origin.serve('ts/key', key);
  await origin.rule(/\.ts$/, { encrypt: { key, iv } });
  await origin.serve('ts/media.m3u8', (await textOf('ts/media.m3u8')).replace('#EXTINF', `${tag}$&`));
  return withSpare(origin, 'ts/media.m3u8');
}

/** hls.js alone would begin with the second variant, because it takes any link to carry 500 kbit/s. */
async function fmp4(origin) {
  await origin.serve('fmp4/master.m3u8', (await textOf('fmp4/master.m3u8')).replace('=80000', '=2000000'));
  return 'fmp4/master.m3u8';
}

const ts = (origin) => withSpare(origin, 'ts/media.m3u8');
const dash = () => 'cmaf/manifest.mpd';

/** For each kind of request: how to set its stream up, its path, and whether another rendition can stand in. */
export const REQUESTS = {
  'main playlist': [fmp4, 'fmp4/master.m3u8'],
  'variant playlist': [fmp4, 'fmp4/90p.m3u8', true],
  'init segment': [fmp4, 'fmp4/90p-init.mp4', true],
  'first segment': [fmp4, 'fmp4/90p-0.m4s', true],
  'second segment': [fmp4, 'fmp4/180p-1.m4s', true],
  'segment after a seek': [fmp4, 'fmp4/180p-4.m4s', true],
  'audio playlist': [fmp4, 'fmp4/audio.m3u8'],
  'audio init segment': [fmp4, 'fmp4/audio-init.mp4'],
  'first audio segment': [fmp4, 'fmp4/audio-0.m4s'],
  'transport stream playlist': [ts, 'ts/media.m3u8', true],
  'transport stream segment': [ts, 'ts/0.ts', true],
  'only transport stream segment': [() => 'ts/master.m3u8', 'ts/0.ts'],
  key: [encrypted, 'ts/key', true],
  'byte range': [(origin) => withSpare(origin, 'ranges/media.m3u8'), 'ranges/all.mp4', true],
  'DASH manifest': [dash, 'cmaf/manifest.mpd'],
  'DASH init segment': [dash, 'cmaf/180p-init.mp4', true],
  'DASH segment': [dash, 'cmaf/180p-1.m4s', true],
};

export const FAULTS = {
  missing: { status: 404 },
  'missing late': { status: 404, delay: 700 },
  cut: { cut: true },
  'cut once': { cut: true, times: 1 },
  'half a file': { half: true },
  slow: { delay: 1200 },
  garbage: { body: '<!doctype html><title>Sign in</title>'.repeat(40) },
  empty: { body: '' },
};

/** Serves a stream with one fault, and resolves to its URL. */
async function streamWith(request, fault) {
  const [setUp, path] = REQUESTS[request];
  const origin = new Origin();
  const source = await setUp(origin);
  // A rule takes the place of the earlier ones for its path, so it must bring their content along.
  const whole = new Uint8Array(await (await fetch(origin.url(path))).arrayBuffer());
  const { half, ...rule } = FAULTS[fault];
  const content = 'body' in rule ? {} : { bytes: half ? whole.subarray(0, whole.length / 2) : whole };
  await origin.rule(path, { ...content, ...rule });
  return origin.url(source);
}

const firstPositions = new WeakMap();

/** The viewer of these rows seeks to this time as soon as there is a picture. */
const SEEKS = { 'segment after a seek': 8 };

async function start(src, isOn, time) {
  fastStartSwitch.isOn = isOn;
  const player = fixtureSync('<op-player muted autoplay></op-player>');
  // The switch has been read by the time of the first request.
  const asked = new Promise((resolve) => player.network.addRequestInterceptor(() => resolve()));
  // A recovery empties `played`, so the first position is noted here.
  player.addEventListener(
    'playing',
    () => firstPositions.set(player, player.played.length ? player.played.start(0) : player.currentTime),
    { once: true },
  );
  if (time) player.addEventListener('loadeddata', () => (player.currentTime = time), { once: true });
  player.src = src;
  await asked;
  fastStartSwitch.isOn = true;
  return player;
}

/** Resolves to `plays` once playback is past the segment at `time`, or to the error's reason. */
async function outcomeOf(player, time = 0) {
  const hasEnded = () => player.error || (player.currentTime > time + 2.2 && player.played.length);
  // Two renditions may each use up their retries, which takes longer than one wait allows.
  await until(hasEnded)
    .catch(() => until(hasEnded))
    .catch(() => {});
  const from = Math.max(0, Math.round(firstPositions.get(player) ?? 0) - time);
  const outcome = player.error?.reason ?? (hasEnded() ? `plays${from ? ` from ${from}` : ''}` : 'hangs');
  player.remove();
  return outcome;
}

/**
 * Half a file can still be valid. A playlist may end in half a URL, and both engines read what there is of the rest.
 */
const VALID_HALVES = {
  'main playlist': 'not-found',
  'audio playlist': 'not-found',
  'only transport stream segment': 'plays',
  'DASH manifest': 'plays',
};

/** What a row must end in. */
function expectedOf(request, fault) {
  const [, path, hasSpare] = REQUESTS[request];
  // Shaka takes an empty segment for a gap, and goes on with the next.
  if (request === 'DASH segment' && fault === 'empty') return 'plays from 2';
  if (fault === 'half a file' && request in VALID_HALVES) return VALID_HALVES[request];
  if (hasSpare || fault === 'slow' || fault === 'cut once') return 'plays';
  if (fault.startsWith('missing')) return 'not-found';
  if (fault === 'cut') return 'network';
  return /m3u8|mpd/.test(path) ? 'unsupported' : 'decode';
}

/** Plays these `[request, fault]` rows side by side, each with the fast start on and off, and checks the outcomes. */
export async function checkRows(rows) {
  const [running, expected] = [[], []];
  for (const [request, fault] of rows) {
    for (const isOn of [true, false]) {
      const name = `${request}, ${fault}, fast start ${isOn ? 'on' : 'off'}`;
      const player = await start(await streamWith(request, fault), isOn, SEEKS[request]);
      running.push(outcomeOf(player, SEEKS[request]).then((outcome) => `${name}: ${outcome}`));
      expected.push(`${name}: ${expectedOf(request, fault)}`);
    }
  }
  expect(await Promise.all(running)).to.eql(expected);
}
