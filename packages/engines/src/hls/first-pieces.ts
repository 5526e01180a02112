// The head start of a transport stream: hls.js gets the first segment in pieces as it arrives, much as it gets the
// parts of a low-latency stream.
import type { Fragment, FragmentLoadProgressCallback, HlsConfig, Level, MediaFragment } from 'hls.js';
import type { Download } from '../prefetched.ts';
import { TsCutter } from './ts-cutter.ts';
import { loadWorker } from './worker.ts';

type StreamController = HlsConfig['streamController'];

/** Playing a segment that comes more slowly than it plays would only trade the wait for stalls. */
function willKeepUp({ progress }: Download, duration: number): boolean {
  const { firstByte, loaded, total } = progress!;
  return ((total - loaded) / loaded) * (performance.now() - firstByte) < duration * 1000;
}

/** @param downloadOf The download that the loader has just taken over for a segment. */
export function feedingPieces(Base: StreamController, downloadOf: (segment: Fragment) => Download | undefined): StreamController {
  return class extends Base {
    protected override _doFragLoad(frag: MediaFragment, level: Level, time?: number | null, onData?: FragmentLoadProgressCallback) {
      let given = 0;
      let isLoading = true;
      const loaded = super._doFragLoad(frag, level, time, (data) => {
        isLoading = false;
        onData?.(given && 'payload' in data ? { ...data, payload: data.payload.slice(given) } : data);
      });
      const feed = async (download: Download, read: NonNullable<Download['read']>): Promise<void> => {
        this.config.workerPath ??= await loadWorker();
        const cutter = new TsCutter();
        const due: Uint8Array[] = [];
        for (let bytes; (bytes = await read()) && isLoading && download.progress?.end === 0 && !this.fragContextChanged(frag); ) {
          due.push(bytes);
          const piece = willKeepUp(download, frag.duration) && cutter.push(due.splice(0));
          if (!piece) continue;
          given += piece.length;
          onData?.({ frag, part: null, payload: piece.buffer, networkDetails: null });
        }
      };
      const download = downloadOf(frag);
      // A download that fails is reported by the loader.
      if (download?.read) feed(download, download.read).catch(() => {});
      return loaded;
    }
  };
}
