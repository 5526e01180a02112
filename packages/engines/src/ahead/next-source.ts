// Fetches the beginning of a source that is to follow the one that is playing.
import { childController, onAbort, type Pipeline, type RequestInput, textOf } from '@op-player/network';
import type { Download } from '../download.ts';
import type { EngineHost } from '../engine.ts';
import { declaredKind, mediaSourceClass } from '../source-kind.ts';
import { preloadEngine } from '../start.ts';
import { Holding } from './holding.ts';

/** `pipeline` has the next source's settings, and `signal` drops all that the player has not taken over. */
export type NextHost = Pick<EngineHost, 'video' | 'source' | 'pipeline' | 'config' | 'signal' | 'startTime'>;

/** What a live stream's manifest says now will be out of date by the time it plays. */
const isLive = (manifest: string): boolean =>
  manifest.includes('#EXT-X-TARGETDURATION')
    ? !manifest.includes('#EXT-X-ENDLIST')
    : /\stype\s*=\s*["']dynamic/.test(manifest);

/** The browser fetches a file by itself. It shares what one video has loaded with the next that asks for the URL. */
async function prepareFile({ video, source, pipeline, signal }: NextHost): Promise<void> {
  const src = await pipeline.urlForBrowser(source.src, 'segment', signal);
  if (signal.aborted || src.startsWith('blob:')) return;
  const { crossOrigin, ownerDocument } = video;
  const spare = Object.assign(ownerDocument.createElement('video'), { crossOrigin, preload: 'metadata', src });
  onAbort(signal, () => {
    spare.removeAttribute('src');
    spare.load();
  });
}

/** @param player The pipeline that will ask for all this when the source is loaded. */
export async function prepareNextSource(host: NextHost, player: Pipeline): Promise<void> {
  const kind = declaredKind(host.source);
  if (kind === 'file') return prepareFile(host);
  if (!kind || !mediaSourceClass()) return;
  preloadEngine(host.source);
  const lifetime = childController(host.signal);
  const holding = new Holding(player, lifetime.signal, { via: host.pipeline });
  const download = (request: RequestInput): Download => {
    const started = holding.download(request);
    if (request.type === 'manifest')
      started.reply.then((reply) => isLive(textOf(reply)) && lifetime.abort()).catch(() => {});
    return started;
  };
  const manifest = await download({ url: host.source.src, type: 'manifest' }).reply;
  if (kind === 'hls') {
    const { prefetchBeginning } = await import('../fast-start/prefetch.ts');
    await prefetchBeginning(host, { download }, manifest);
  } else if (!textOf(manifest).includes('ContentProtection')) {
    // For a protected stream Shaka would also ask for a licence.
    const { prefetchBeginning } = await import('../dash/engine.ts');
    await prefetchBeginning({ ...host, signal: lifetime.signal }, download);
  }
}
