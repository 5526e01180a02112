import {
  describeUrl,
  type DrmConfiguration,
  Failure,
  isCausedByPage,
  type KeySystemConfiguration,
  messageOf,
  type Pipeline,
  type Reply,
} from '@op-player/network';
import { type Bytes, bytesOf } from './bytes.ts';
import { isEmptyLicense, keyIdsAskedFor, licenseOf, readKeys } from './clearkey.ts';
import { withDeadline } from './deadline.ts';
import { mergeHeaders } from './headers.ts';
import { Hooks } from './hooks.ts';
import type { ContentProtectionRequest, KeySystemName } from './integrations.ts';
import { unpackPlayReady } from './playready.ts';

const RETRIES = 3;
/** For a request with all of its retries: a viewer is waiting. */
const REQUEST_MS = 30_000;
/**
 * A licence server may consult others before it answers, and may count each try as a use. So a try gets this longer.
 */
const HOLD_MS = 10_000;

const KINDS = {
  license: { noun: 'licence', setting: 'licenseUrl', before: 'onLicenseRequest', after: 'onLicenseResponse' },
  certificate: {
    noun: 'certificate',
    setting: 'certificateUrl',
    before: 'onCertificateRequest',
    after: 'onCertificateResponse',
  },
} as const;

type Kind = keyof typeof KINDS;

export interface ClientSettings {
  drm: DrmConfiguration;
  system: KeySystemName;
  pipeline: Pipeline;
  signal: AbortSignal;
  /** What relative URLs are relative to. */
  baseUrl: string;
  /** Whether requests carry cookies, where `drm` does not say. */
  useCredentials: boolean;
}

/** Gets licences and certificates for one key system: through the integration's hooks, and then the pipeline. */
export class LicenseClient {
  readonly #settings: ClientSettings;
  readonly #config: KeySystemConfiguration;
  readonly #hooks: Hooks;
  readonly #inlineKeys: Map<string, Bytes>;

  private constructor(settings: ClientSettings, hooks: Hooks) {
    const { drm, system } = settings;
    this.#settings = settings;
    this.#config = drm[system] ?? {};
    this.#hooks = hooks;
    this.#inlineKeys = readKeys(system === 'clearkey' ? drm.clearkey?.keys : undefined);
  }

  static async create(settings: ClientSettings): Promise<LicenseClient> {
    return new LicenseClient(settings, await Hooks.of(settings.drm, settings.system, settings.signal));
  }

  /** Resolves to nothing where no certificate is set up. */
  async certificate(): Promise<Bytes | undefined> {
    const { certificateUrl, licenseUrl, headers } = this.#config;
    const hookMayKnow = this.#settings.system === 'fairplay' && this.#hooks.integration.onCertificateRequest;
    if (!certificateUrl && !hookMayKnow) return undefined;
    const url = this.#resolve('certificate', certificateUrl);
    // The headers are most often the licence server's credentials, and a certificate may lie on any CDN.
    const isElsewhere =
      url && licenseUrl && new URL(url).origin !== new URL(this.#resolve('license', licenseUrl)).origin;
    return this.#exchange('certificate', {
      url,
      method: 'GET',
      headers: isElsewhere ? {} : { ...headers },
      body: null,
    });
  }

  /** What the integration makes of an `skd://` URL, if it has that hook. */
  contentId(skdUrl: string): Promise<string | undefined> {
    const { integration } = this.#hooks;
    return this.#hooks.run('extractFairplayContentId', async () => {
      if (!integration.extractFairplayContentId) return undefined;
      const id = await integration.extractFairplayContentId(skdUrl);
      if (!id || typeof id !== 'string') throw new TypeError('It must return the content id, as a string.');
      return id;
    });
  }

  /** Answers a message of the browser's key system. */
  async license(message: Bytes, fairplaySkdUrl?: string): Promise<Bytes> {
    const { system } = this.#settings;
    const inline = this.#inlineLicense(message);
    if (inline) return inline;
    const { body, headers } = system === 'playready' ? unpackPlayReady(message) : { body: message, headers: {} };
    const license = await this.#exchange('license', {
      url: this.#resolve('license', this.#config.licenseUrl),
      method: 'POST',
      headers: mergeHeaders(headers, this.#config.headers),
      body,
      ...(fairplaySkdUrl && { fairplaySkdUrl }),
    });
    if (system === 'clearkey' && isEmptyLicense(license)) {
      throw new Failure('drm-key-missing', `The licence lacks the key ${keyIdsAskedFor(message).join(', ')}.`);
    }
    return license;
  }

  #inlineLicense(message: Bytes): Bytes | undefined {
    if (!this.#inlineKeys.size) return undefined;
    const keyIds = keyIdsAskedFor(message);
    const missing = keyIds.filter((id) => !this.#inlineKeys.has(id));
    if (!missing.length) return licenseOf(keyIds, this.#inlineKeys);
    if (this.#config.licenseUrl) return undefined;
    throw new Failure('drm-key-missing', `drm.clearkey.keys lacks the key ${missing.join(', ')}.`);
  }

  #resolve(kind: Kind, url = ''): string {
    try {
      return url && new URL(url, this.#settings.baseUrl).href;
    } catch {
      throw new Failure('drm-not-configured', `The ${KINDS[kind].noun} URL for ${this.#settings.system} is not a URL.`);
    }
  }

  async #exchange(kind: Kind, fields: Omit<ContentProtectionRequest, 'useCredentials'>): Promise<Bytes> {
    const { before, after, setting } = KINDS[kind];
    const { integration } = this.#hooks;
    const original = { ...fields, useCredentials: this.#config.useCredentials ?? this.#settings.useCredentials };
    const request = await this.#hooks.run(before, async () => {
      const changes = await integration[before]?.(original);
      if (changes && (typeof changes !== 'object' || bytesOf(changes)))
        throw new TypeError('It must return the request.');
      return { ...original, ...changes };
    });
    if (!request.url) throw new Failure('drm-not-configured', `drm.${this.#settings.system} has no ${setting}.`);
    const { bytes, ...reply } = await this.#send(kind, request);
    if (!integration[after]) return bytes;
    return this.#hooks.run(after, async () => {
      const result = bytesOf(await integration[after]!({ ...reply, request, body: bytes }));
      if (!result) throw new TypeError('It must return bytes.');
      return result;
    });
  }

  async #send(
    type: Kind,
    { method, headers, body, useCredentials, ...request }: ContentProtectionRequest,
  ): Promise<Reply> {
    const { pipeline, signal } = this.#settings;
    const url = this.#resolve(type, request.url);
    const input = { url, type, method, headers, body: body as BodyInit | null, useCredentials };
    checkHeaders(headers);
    const timeoutError = (): Error =>
      new Failure('network', `${describeUrl(url)} gave none within ${REQUEST_MS / 1000} s.`, { status: 0 });
    try {
      // During an outage the viewer is told so, and everything waits.
      const deadline = { ms: REQUEST_MS, signal, timeoutError, isSuspended: () => !pipeline.online };
      return await withDeadline(deadline, (running) =>
        pipeline.request(input, { signal: running, retries: RETRIES, holdTime: HOLD_MS }),
      );
    } catch (cause) {
      const status = cause instanceof Failure ? cause.status : undefined;
      // With 403 the server knows who asks, and says no: that is a refused licence, whatever token was sent.
      if (cause instanceof Failure && isCausedByPage(cause) && !(cause.reason === 'token-rejected' && status === 403))
        throw cause;
      throw new Failure('drm-license', `No ${KINDS[type].noun} could be had: ${messageOf(cause)}`, { cause, status });
    }
  }
}

/** `fetch` would fail as it does for a server that is down. Its message may quote a secret, so it is left out. */
function checkHeaders(headers: HeadersInit): void {
  try {
    new Headers(headers);
  } catch {
    throw new Failure(
      'drm-not-configured',
      'A header for the licence server has a name or a value that HTTP does not allow.',
    );
  }
}
