import type { MediaCache } from '@op-player/network';
import { CACHE_NAME, HAS_CACHE_FLAG } from '@op-player/offline/flag';

/** Storage that has not answered by now is taken for empty. */
const STORAGE_TIMEOUT_MS = 2000;

/** Whether Cache Storage has downloads, or the question while it is under way. */
let hasDownloads: boolean | Promise<boolean> = false;
/** A failure stands until the next source, or every request would wait for the retries. */
let lookupCode: Promise<MediaCache | undefined> | undefined;

/** Call this for each source. Asks Cache Storage, for the case that the site has cleared the flag in `localStorage`. */
export function lookForDownloads(): void {
  lookupCode = undefined;
  if (hasDownloads instanceof Promise || !globalThis.document) return;
  hasDownloads = new Promise<boolean>((resolve) => {
    caches.has(CACHE_NAME).then(resolve, () => resolve(false));
    setTimeout(resolve, STORAGE_TIMEOUT_MS, false);
  })
    // Where storage is blocked or the page is not secure, nothing can have been cached.
    .catch(() => false)
    .then((found) => (hasDownloads = found));
}

// The answer comes while the elements are being set up, so the first request does not wait for it.
lookForDownloads();

/** Resolves once a source's first request need no longer wait for Cache Storage. */
export const storageHasAnswered = async (): Promise<unknown> => hasDownloads;

function hasFlag(): boolean {
  try {
    return !!localStorage.getItem(HAS_CACHE_FLAG);
  } catch {
    return false;
  }
}

function loadLookup(): Promise<MediaCache | undefined> {
  return (lookupCode ??= import('@op-player/offline/lookup').then(
    ({ lookup }) => lookup,
    () => undefined,
  ));
}

/** Loads the code that reads the offline cache. Gives nothing on a site that has cached nothing. */
export function loadCache(): Promise<MediaCache | undefined> | undefined {
  if (hasDownloads === true || hasFlag()) return loadLookup();
  return hasDownloads ? hasDownloads.then((found) => (found ? loadLookup() : undefined)) : undefined;
}
