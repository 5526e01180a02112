import {
  bufferOf,
  Failure,
  isCausedByPage,
  isTransient,
  type Progress,
  type RequestInput,
  type RequestType,
} from '@op-player/network';
import type { EngineHost } from '../engine.ts';
import { download } from '../download.ts';
import type { FastStart } from '../fast-start/interface.ts';
import { failedStreams } from './patches/wrong-stream-disabled.ts';
import { checkSegment } from './check-segment.ts';
import type { BandwidthMeter } from './bandwidth-meter.ts';
import type { Resource } from './manifest.ts';
import { type Shaka, shaka } from './shaka.ts';

type RequestsHost = Pick<EngineHost, 'pipeline' | 'signal' | 'fail'>;
type Request = Shaka.extern.Request;
type Context = Shaka.extern.RequestContext;
type Operation = Shaka.extern.IAbortableOperation<Shaka.extern.Response>;

const { NetworkingEngine, HttpFetchPlugin } = shaka.net;
const { RequestType: Types, PluginPriority } = NetworkingEngine;
const { Severity, Category, Code } = shaka.util.Error;

/** Other requests (a clock, a steering manifest, a report) are not retried or waited for: playback goes on. */
const ESSENTIAL_TYPES = new Map<number, RequestType>([
  [Types.MANIFEST, 'manifest'],
  [Types.SEGMENT, 'segment'],
  [Types.KEY, 'key'],
  [Types.LICENSE, 'license'],
  [Types.SERVER_CERTIFICATE, 'certificate'],
]);

/** How long a server that has failed is tried after the others. */
const PENALTY_MS = 60_000;

/** Shaka's plugins serve the whole page. Each request is marked with the way to its own player's pipeline. */
const routes = new WeakMap<Request, (uri: string, report: Shaka.extern.ProgressUpdated) => Operation>();
const plugin: Shaka.extern.SchemePlugin = (uri, request, type, report, ...rest) =>
  routes.get(request)?.(uri, report) ?? HttpFetchPlugin.parse(uri, request, type, report, ...rest);
// Above the built-in plugin, and below any that the page has registered.
for (const scheme of ['http', 'https', 'blob', 'data'])
  NetworkingEngine.registerScheme(scheme, plugin, PluginPriority.PREFERRED);

const folderOf = (uri: string): string => uri.replace(/[^/]*(\?.*)?$/s, '');

/** The pipeline's failure behind one of Shaka's errors, however deep Shaka has wrapped it. */
export function failureBehind(error: unknown): Failure | undefined {
  if (error instanceof Failure) return error;
  return error instanceof shaka.util.Error ? (error.data as unknown[]).map(failureBehind).find(Boolean) : undefined;
}

/** The media segment whose request has failed, if that is what one of Shaka's errors is about. */
export function segmentBehind(error: unknown): Shaka.media.SegmentReference | undefined {
  const data: unknown[] = error instanceof shaka.util.Error ? error.data : [];
  return data.find((each) => each instanceof shaka.media.SegmentReference);
}

/** Fetches something that Shaka does not load itself, in the way that it would. Rejects with a `Failure`. */
export async function fetchResource(
  player: Shaka.Player,
  { uris, start, end }: Resource,
  stream: Shaka.extern.Stream,
): Promise<Uint8Array<ArrayBuffer>> {
  const request = NetworkingEngine.makeRequest(uris, player.getConfiguration().streaming.retryParameters);
  if (start || end) request.headers.Range = `bytes=${start}-${end ?? ''}`;
  try {
    return new Uint8Array(
      (await player.getNetworkingEngine()!.request(Types.SEGMENT, request, { stream }).promise).data as ArrayBuffer,
    );
  } catch (error) {
    throw failureBehind(error) ?? error;
  }
}

/** Sends all that one Shaka player asks for through the pipeline, which does the timing out and retrying. */
export class Requests {
  /** Hears how the download of each segment is going. */
  onProgress?: (progress: Readonly<Progress>, context?: Context) => void;

  readonly #host: RequestsHost;
  readonly #fastStart?: Pick<FastStart, 'takeDownload'>;
  readonly #meter: BandwidthMeter;
  readonly #failedAt = new Map<string, number>();

  constructor(host: RequestsHost, meter: BandwidthMeter, fastStart?: Pick<FastStart, 'takeDownload'>) {
    this.#host = host;
    this.#fastStart = fastStart;
    this.#meter = meter;
  }

  takeOver(player: Shaka.Player): void {
    player.getNetworkingEngine()!.registerRequestFilter((type, request, context) => {
      if (!request.attempt) request.uris.sort((a, b) => this.#recentFailureTime(a) - this.#recentFailureTime(b));
      routes.set(request, (uri, report) => this.#send(player, uri, request, type, context, report));
    });
  }

  #recentFailureTime(uri: string): number {
    const time = this.#failedAt.get(folderOf(uri)) ?? 0;
    return time > Date.now() - PENALTY_MS ? time : 0;
  }

  #send(
    player: Shaka.Player,
    uri: string,
    request: Request,
    shakaType: number,
    context: Context | undefined,
    report: Shaka.extern.ProgressUpdated,
  ): Operation {
    const host = this.#host;
    const { method, headers, body, uris, attempt } = request;
    const type = context?.stream?.type === 'text' ? 'text' : ESSENTIAL_TYPES.get(shakaType);
    const input: RequestInput = { url: uri, type: type ?? 'manifest', method, headers, body: body as BodyInit | null };
    if (request.allowCrossSiteCredentials) input.useCredentials = true;
    // Of several servers each gets a short try. If none answers, the first is waited for: it may be we who are offline.
    const isLastTry = uris.length === 1 || attempt >= uris.length;
    const options = type && isLastTry ? {} : { waitsForServer: false, retries: type ? 1 : 0 };
    const started = this.#fastStart?.takeDownload(input) ?? download(host.pipeline, input, host.signal, options);
    if (shakaType === Types.SEGMENT) {
      started.onProgress = () => {
        const sample = this.#meter.measure(started.progress!);
        if (sample) report(sample.ms, sample.bytes, started.progress!.total - started.progress!.loaded);
        this.onProgress?.(started.progress!, context);
      };
    }
    const response = started.reply
      .then((reply) => (shakaType === Types.SEGMENT ? checkSegment(player, reply, context) : reply))
      .then(
        (reply): Shaka.extern.Response => ({
          uri: reply.url,
          originalUri: uri,
          originalRequest: request,
          status: reply.status,
          headers: reply.headers,
          data: bufferOf(reply),
          // `fromCache` keeps Shaka from timing the request itself, waits and all.
          fromCache: true,
        }),
        (error: unknown) => {
          if (error instanceof DOMException && error.name === 'AbortError')
            throw new shaka.util.Error(Severity.CRITICAL, Category.PLAYER, Code.OPERATION_ABORTED);
          const failure =
            error instanceof Failure
              ? error
              : new Failure('unsupported', 'The stream holds a bad URL.', { cause: error });
          if (type && type !== 'text' && isCausedByPage(failure)) host.fail(failure);
          if (uris.length > 1) this.#failedAt.set(folderOf(uri), Date.now());
          // Shaka answers a recoverable error by asking the next server.
          const goesOn = !isLastTry && (attempt + 1 < uris.length || (!!type && isTransient(failure.status)));
          const shakaError = new shaka.util.Error(
            goesOn ? Severity.RECOVERABLE : Severity.CRITICAL,
            Category.NETWORK,
            Code.HTTP_ERROR,
            uri,
            failure,
            shakaType,
            context?.segment,
          );
          if (context?.stream) failedStreams.set(shakaError, context.stream);
          throw shakaError;
        },
      );
    return new shaka.util.AbortableOperation(response, async () => started.controller.abort());
  }
}
