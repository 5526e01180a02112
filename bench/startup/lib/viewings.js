// What a viewer does in each scenario of viewing.js, and how the waits are measured.
import { setTimeout as sleep } from 'node:timers/promises';
import { now } from './link.js';

const TIMEOUT_MS = 40_000;
const FALLEN_MBPS = 0.9;
const REST_MS = 400;

/** Runs in the page before its scripts. Logs each frame that is shown, and when clicks and ends happen. */
export function recorder() {
  const seen = (window.seen = { frames: [], origin: performance.timeOrigin });
  function follow({ target }) {
    if (!(target instanceof HTMLVideoElement) || seen.video === target) return;
    Object.defineProperty(seen, 'video', { value: target, configurable: true });
    const log = (_, { mediaTime: time, height }) => {
      seen.frames.push({ at: performance.now(), time, height });
      target.requestVideoFrameCallback(log);
    };
    target.requestVideoFrameCallback(log);
  }
  function watch(root) {
    root.addEventListener('loadstart', follow, true);
    root.addEventListener('ended', () => (seen.endedAt ??= performance.now()), true);
    return root;
  }
  watch(document).addEventListener('pointerdown', () => (seen.pressedAt = performance.now()), true);
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (options) {
    return watch(attachShadow.call(this, options));
  };
}

const until = async (page, test, argument) =>
  (await page.waitForFunction(test, argument, { polling: 50, timeout: TIMEOUT_MS })).jsonValue();

/** Waits until `seconds` have played from `position`. Returns how much of the time since `since` was not playing. */
async function waitUntilPlayed(page, since, position, seconds) {
  const frame = await until(
    page,
    // The upper limit leaves out a last frame of the item before.
    ([since, end]) => window.seen.frames.find(({ at, time }) => at > since && time >= end && time < end + 2),
    [since, position + seconds],
  );
  return frame.at - since - (frame.time - position) * 1000;
}

async function clickAndWait(page, position, seconds) {
  await page.mouse.down();
  await page.mouse.up();
  return waitUntilPlayed(page, await page.evaluate(() => window.seen.pressedAt), position, seconds);
}

async function play(page) {
  await page.mouse.move(488, 278);
  return clickAndWait(page, 0, 3);
}

/** Gives NaN for a player that has buffered the target already, since its wait says nothing of fetching. */
async function seek(page, target) {
  const { since, isBuffered } = await page.evaluate((time) => {
    const { video } = window.seen;
    const isBuffered = video.buffered.end(video.buffered.length - 1) > time;
    video.currentTime = time;
    return { since: performance.now(), isBuffered };
  }, target);
  const ms = await waitUntilPlayed(page, since, target, 1);
  return isBuffered ? NaN : ms;
}

/** A click on play, a seek, and a link that falls. */
export async function wholeViewing({ page, server, target }) {
  const playMs = await play(page);
  const seekMs = await seek(page, target);
  server.setSpeed(FALLEN_MBPS);
  const last = await page.evaluate(() => window.seen.frames.at(-1));
  const fallMs = await waitUntilPlayed(page, last.at, last.time, 12);
  const heights = await page.evaluate(() => window.seen.frames.map(({ height }) => height));
  const height = heights.reduce((sum, each) => sum + each) / heights.length;
  return { playMs, seekMs, fallMs, allMs: playMs + seekMs + fallMs, height };
}

/** A seek alone, in a player that starts by itself. */
export async function seekOnly({ page, target }) {
  await waitUntilPlayed(page, 0, 0, 3);
  return { seekMs: await seek(page, target) };
}

/** The pointer rests on a line that is never clicked, and then on one that is. */
export async function clickOnLine({ page, server, target }) {
  const restOn = async (second) => {
    const { x, y, height } = await page.getByText(`From second ${second}.`).boundingBox();
    await page.mouse.move(x + 10, y + height / 2);
    await sleep(REST_MS);
  };
  await waitUntilPlayed(page, 0, 0, 3);
  await restOn(target);
  const clickMs = await clickAndWait(page, target, 1);
  await page.mouse.move(0, 0);
  await waitUntilPlayed(page, 0, target, 3);
  const since = now();
  // Playback has passed this place by, so whatever is fetched from before `target` is wasted.
  await restOn(target - 6);
  await sleep(REST_MS);
  const isBehind = ({ url }) => Number(/-(\d+)\.m4s/.exec(url)?.[1]) * Number(/\/(\d)s\//.exec(url)?.[1]) < target - 3;
  const wasted = server.log.filter((entry) => entry.start > since && isBehind(entry));
  return { clickMs, wastedKB: wasted.reduce((sum, { bytes }) => sum + bytes, 0) / 1000 };
}

/** From the end of one item until a second of the next has played. */
export async function gap({ page }) {
  return { gapMs: await waitUntilPlayed(page, await until(page, () => window.seen.endedAt), 0, 1) };
}
