import type { ContentTypes, Ladder } from '@op-player/drm';
import type { EngineHost } from '../engine.ts';
import { loadKeyGate } from '../protection/load.ts';
import type { ContentProtection } from '../protection/manifests.ts';
import { describeSegment, manifestOf, onManifest } from './manifest.ts';
import { type Shaka, shaka } from './shaka.ts';

type Manifest = Shaka.extern.Manifest;
type Stream = Shaka.extern.Stream;
type Variant = Shaka.extern.Variant;

const { SEGMENT } = shaka.net.NetworkingEngine.RequestType;
const { Severity, Category, Code } = shaka.util.Error;

/** Whether the page has given the job to Shaka's own DRM. */
export const isLeftToShaka = ({ source, config }: EngineHost): boolean => !source.drm && !!config.dash?.drm;

const identityOf = ({ keySystem, keyIds, initData }: ContentProtection): string =>
  [keySystem, ...(keyIds ?? []), ...(initData ?? []).map((data) => data.initData.join())].join(' ');

/** Shaka joins a Representation of each period into one stream. */
const periodsOf = (stream: Stream): Stream[] => (stream.matchedStreams as Stream[] | undefined) ?? [stream];

/** The type of a stream's protected periods. */
function typeOf(stream: Stream | null): string | undefined {
  const period = stream && (periodsOf(stream).find(({ encrypted }) => encrypted) ?? stream);
  return period?.codecs ? `${period.mimeType}; codecs="${period.codecs}"` : undefined;
}

/** The key ids of the period that has this init segment. */
function keyIdsAt(stream: Stream, initUri: string): Set<string> | undefined {
  return periodsOf(stream).find(({ segmentIndex }) => {
    const [first] = segmentIndex ?? [];
    return first && describeSegment(first).init?.uris.includes(initUri);
  })?.keyIds;
}

/** How many ContentProtection elements are kept for a stream. A live one may bring new ones for ever. */
const MAX_DECLARATIONS = 32;

/** Takes DRM out of Shaka's hands: it sees a clear stream, whose segments come once their keys are there. */
export class DashProtection {
  readonly #player: Shaka.Player;
  readonly #host: EngineHost;
  readonly #reload: () => void;
  readonly #declared = new WeakMap<Stream, ContentProtection[]>();
  /** The Representations whose keys cannot be had. */
  readonly #dropped = new Set<Stream['originalId']>();
  /** What a variant's codecs must pass. A reload or an update brings back those that did not. */
  readonly #codecTests: ((variant: ContentTypes) => boolean)[] = [];
  #isProtected: boolean;

  constructor(player: Shaka.Player, host: EngineHost, reload: () => void) {
    this.#player = player;
    this.#host = host;
    this.#reload = reload;
    this.#isProtected = !!host.source.drm;
    onManifest(player, (manifest) => this.#edit(manifest));
    const network = player.getNetworkingEngine()!;
    network.registerRequestFilter((type, _, { stream } = {}) => {
      if (type === SEGMENT && stream && this.#isProtected)
        void loadKeyGate(host).then((gate) =>
          gate?.prefetchLicense({ dash: this.#declared.get(stream) }, this.#ladder),
        );
    });
    network.registerResponseFilter(async (type, response, { stream, segment } = {}) => {
      if (type !== SEGMENT || !this.#isProtected || (stream?.type !== 'video' && stream?.type !== 'audio')) return;
      await this.#admit(stream, response, segment ? describeSegment(segment).end : undefined);
    });
  }

  async #edit(manifest: Manifest): Promise<void> {
    this.#takeDrmInfos(manifest);
    for (const test of this.#codecTests) this.#filter(manifest, test);
    const streams = new Set(manifest.variants.flatMap(({ video, audio }) => [video, audio]));
    const dash = [...streams].flatMap((stream) => (stream && this.#declared.get(stream)) ?? []);
    const ladder = this.#ladderOf(manifest);
    const hasChoice = new Set(ladder.variants.map((types) => JSON.stringify(types))).size > 1;
    // Shaka is about to discard all codecs but the one that it likes best.
    if (dash.length && hasChoice) await (await loadKeyGate(this.#host))?.narrow({ dash }, ladder);
  }

  /** The variants that Shaka is playing from. */
  get #ladder(): Ladder {
    return this.#ladderOf(manifestOf(this.#player), this.#reload);
  }

  #ladderOf(manifest: Manifest | undefined, onChange?: () => void): Ladder {
    return {
      variants: manifest?.variants.map(({ video, audio }) => ({ video: typeOf(video), audio: typeOf(audio) })) ?? [],
      keepOnly: (test) => {
        const before = manifest?.variants.length;
        if (!manifest || !this.#filter(manifest, test)) return false;
        if (manifest.variants.length === before) return true;
        this.#codecTests.push(test);
        onChange?.();
        return true;
      },
    };
  }

  /**
   * Keeps the variants whose protected streams pass, and returns whether there are any. If there are none, all stay.
   */
  #filter(manifest: Manifest, test: (variant: ContentTypes) => boolean): boolean {
    const isDeclared = (stream: Stream | null): boolean => !!stream && this.#declared.has(stream);
    // A manifest that declares nothing does not say which of its streams are clear.
    const isSilent = !manifest.variants.some(({ video, audio }) => isDeclared(video) || isDeclared(audio));
    const protectedType = (stream: Stream | null): string | undefined =>
      isSilent || isDeclared(stream) ? typeOf(stream) : undefined;
    const passes = ({ video, audio }: Variant): boolean =>
      test({ video: protectedType(video), audio: protectedType(audio) });
    if (!manifest.variants.some(passes)) return false;
    if (!manifest.variants.every(passes)) manifest.variants = manifest.variants.filter(passes);
    return true;
  }

  async #admit(stream: Stream, response: Shaka.extern.Response, end?: number): Promise<void> {
    const received = new Uint8Array(response.data as ArrayBuffer);
    // Only an init segment is given a key id. For the others, the empty set says that it stays.
    const periodKeyIds = end === undefined ? keyIdsAt(stream, response.originalUri) : new Set<string>();
    try {
      const gate = await loadKeyGate(this.#host);
      const bytes = await gate?.admit({ dash: this.#declared.get(stream), periodKeyIds }, received, {
        track: stream.type,
        quality: stream.originalId,
        end,
        types: { [stream.type]: typeOf(stream) },
        ladder: this.#ladder,
        drop: (isBuffered) => this.#drop(stream, isBuffered),
      });
      if (bytes && bytes !== received) response.data = bytes.buffer;
    } catch {
      // The failure has been dealt with. Shaka takes this one as no error, and goes on with whatever is now chosen.
      throw new shaka.util.Error(Severity.CRITICAL, Category.PLAYER, Code.OPERATION_ABORTED);
    }
  }

  #takeDrmInfos({ variants }: Manifest): void {
    for (const variant of variants) {
      for (const stream of [variant.video, variant.audio]) {
        if (stream && this.#dropped.has(stream.originalId)) variant.allowedByKeySystem = false;
        if (!stream?.drmInfos.length) continue;
        const all: ContentProtection[] = [...stream.drmInfos, ...(this.#declared.get(stream) ?? [])];
        this.#declared.set(
          stream,
          [...new Map(all.map((each) => [identityOf(each), each])).values()].slice(0, MAX_DECLARATIONS),
        );
        stream.drmInfos = [];
        this.#isProtected = true;
      }
    }
  }

  #drop(stream: Stream, isBuffered: boolean): boolean {
    const manifest = manifestOf(this.#player)!;
    const isOther = ({ video, audio, allowedByKeySystem }: Variant): boolean =>
      allowedByKeySystem &&
      (video ?? audio)?.type === stream.type &&
      (video ?? audio)?.originalId !== stream.originalId;
    if (!manifest.variants.some(isOther)) return false;
    // Each of its segments that was waiting for the key ends up here, and one reload is enough.
    const needsReload = isBuffered && !this.#dropped.has(stream.originalId);
    this.#dropped.add(stream.originalId);
    this.#takeDrmInfos(manifest);
    if (needsReload) this.#reload();
    else this.#player.configure({});
    return true;
  }
}
