import '@op-player/suite';
import { collectWarnings, forgetSettings, Origin, until } from '@op-player/testing';
import { ALL_KEYS } from '@op-player/testing/drm-keys';
import { expect, fixtureSync } from '@open-wc/testing';
import { fromBase64, toHex } from '../src/bytes.ts';

const MANIFESTS = { HLS: 'master.m3u8', DASH: 'manifest.mpd' };

export const itInChromium = /Chrome/.test(navigator.userAgent) ? it : it.skip;

/**
 * Call inside `describe`. For each test the result has a fresh `origin` for media, and another as the licence `server`.
 */
export function useServers() {
  forgetSettings();
  const site = { warnings: collectWarnings() };
  beforeEach(async () => {
    site.origin = new Origin();
    site.server = await Origin.other();
    site.licenseUrl = site.server.url('license');
    site.clearkey = { clearkey: { licenseUrl: site.licenseUrl } };
    await site.server.rule('license', { keys: ALL_KEYS });
  });
  return site;
}

/** Runs `tests` on HLS and on DASH. `site.stream(name)` is the URL of one of the protected streams. */
export function describeFormats(title, tests) {
  for (const [format, manifest] of Object.entries(MANIFESTS)) {
    describe(`${title}, on ${format}`, () => {
      const site = Object.assign(useServers(), {
        format,
        manifest,
        stream: (name) => site.origin.url(`drm/${name}/${manifest}`),
      });
      tests(site);
    });
  }
}

export function open(sources, attributes = {}) {
  const player = fixtureSync('<op-player muted></op-player>');
  for (const [name, value] of Object.entries(attributes)) player.setAttribute(name, value);
  player.source = { sources };
  player.play().catch(() => {});
  return player;
}

/** Waits for something that an error would rule out. */
export async function unlessFailed(player, condition, what) {
  await until(() => player.error || condition(), what);
  if (player.error) throw player.error;
}

export const starts = (player) => unlessFailed(player, () => player.currentTime > 0.1, 'playback');

/** A browser gets to the end only by decrypting and decoding every segment. */
export async function playsToEnd(player) {
  await starts(player);
  player.playbackRate = 8;
  await unlessFailed(player, () => player.ended, 'the end');
  expect(player.currentTime).to.be.closeTo(6, 0.3);
}

export async function fails(player, reason, message) {
  const error = await until(() => player.error, 'an error');
  expect(`${error.reason}: ${error.message}`).to.match(new RegExp(`^${reason}: .*${message.source}`));
  return error;
}

/** The ids of the keys that a licence server has been asked for. */
export async function keysAskedOf(server) {
  const bodies = (await server.requests()).filter(({ path }) => path === 'license').map(({ body }) => JSON.parse(body));
  return bodies.flatMap(({ kids }) => kids.map((kid) => toHex(fromBase64(kid))));
}

export const qualitiesOf = (player) => [...player.videoTracks.item(0).qualities];

/** Serves a file of the test media as `change` leaves its text. */
export async function editText(origin, path, change) {
  await origin.serve(path, change(await (await fetch(origin.url(path))).text()));
}

/** Serves a file of the test media after `change` has written into its bytes. */
export async function editBytes(origin, path, change) {
  const bytes = new Uint8Array(await (await fetch(origin.url(path))).arrayBuffer());
  change(bytes);
  await origin.serve(path, bytes);
}
