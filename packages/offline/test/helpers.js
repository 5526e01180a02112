import '@op-player/suite';
import { cache } from '@op-player/suite/offline';
import { collectWarnings, forgetSettings, Origin, until } from '@op-player/testing';
import { fixtureCleanup, fixtureSync } from '@open-wc/testing';

export { cache };
export const ALL = { amount: '100%' };
export const STREAMS = { HLS: 'cmaf/master.m3u8', DASH: 'cmaf/manifest.mpd' };

/**
 * Call inside `describe`. Each test gets an empty cache, a fresh `origin` that is not the page's, and the `warnings`.
 */
export function useCache() {
  forgetSettings();
  const site = { warnings: collectWarnings() };
  beforeEach(async () => {
    site.origin = await Origin.other();
    await until(() => cache.status === 'initialised');
  });
  afterEach(async () => {
    fixtureCleanup();
    Object.assign(cache, { token: null, tokenUrl: null, tokenMode: 'header', tokenOrigins: [], player: null });
    await Promise.all(cache.tasks.map((task) => task.remove()));
  });
  return site;
}

export function start(source, parameters = ALL) {
  const task = cache.createTask(source, parameters);
  task.start();
  return task;
}

export const settled = (task) => until(() => task.status !== 'loading' && task, 'the task to end');

export async function finished(task) {
  if ((await settled(task)).status !== 'done') throw task.error ?? new Error(`The task is ${task.status}.`);
  return task;
}

export const download = (source, parameters) => finished(start(source, parameters));

export async function goDown(origin) {
  await origin.rule(/./, { reset: true });
  await origin.clearLog();
}

export function open(source, attributes = '') {
  const player = fixtureSync(`<op-player muted ${attributes}></op-player>`);
  player.source = typeof source === 'string' ? { sources: source } : source;
  return player;
}

export async function unlessFailed(player, condition) {
  await until(() => player.error || condition(), String(condition));
  if (player.error) throw player.error;
}

/** Plays from the start, then seeks and plays to the end. */
export async function playThrough(player) {
  player.play().catch(() => {});
  await unlessFailed(player, () => player.currentTime > 0);
  player.currentTime = player.duration - 0.3;
  await unlessFailed(player, () => player.ended);
  return player;
}

export const storedKeys = async () => (await (await caches.open('op-player-offline-1')).keys()).map(({ url }) => url);

/** The last part of each stored file's URL. */
export const storedNames = async () =>
  (await storedKeys()).map((key) => new URL(key).searchParams.get('url').split('/').pop());

export const rangesOf = ({ cached }) =>
  Array.from({ length: cached.length }, (_, i) => [cached.start(i), cached.end(i)]);

export const bytesOf = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());
