/**
 * One test's private view of the test origin (origin-server.js), which serves ../media/.
 *
 * A rule changes the answer for a path or a RegExp; the newest rule that matches wins:
 *   body, bytes, file   send this text, these bytes or that media file
 *   status, type, headers
 *   cors: false         send no CORS headers
 *   ranges: false       ignore Range
 *   hold: true          answer only after release()
 *   delay: ms           answer this much later
 *   reset: true         drop the connection
 *   cut: true           send half of the body, then close the connection
 *   stall: true         send half of the body, then nothing; release() closes the connection
 *   pause: true         send half of the body, and the rest after release()
 *   chunked: true       send no Content-Length
 *   pad: n              add an MP4 `free` box of n bytes
 *   encrypt: { key, iv }  encrypt with AES-128; both are arrays of 16 bytes
 *   keys: { id: key }   answer as a ClearKey licence server that has these keys, in hex
 *   cookie: 'a=b'       apply only to requests that carry this cookie
 *   times: n            apply to the next n requests only
 */
export class Origin {
  /** @param {string} server The test page's own origin by default. */
  constructor(server = location.origin) {
    this.base = `${server}/origin/${crypto.randomUUID()}/`;
  }

  /** A scope on an origin other than the test page's. */
  static async other() {
    return new Origin(await (await fetch('/other-origin')).text());
  }

  url(path) {
    return this.base + path;
  }

  async rule(match, rule) {
    const where = match instanceof RegExp ? { pattern: match.source } : { path: match };
    await this.#command('_rule', { ...where, ...rule, bytes: rule.bytes && [...rule.bytes] });
  }

  /** Serves text or bytes at `path`, and returns its URL. */
  async serve(path, content, rule) {
    await this.rule(path, { [typeof content === 'string' ? 'body' : 'bytes']: content, ...rule });
    return this.url(path);
  }

  /** Limits the link that all of this scope's responses share, in bits a second. 0 lifts the limit. */
  throttle(rate) {
    return this.#command('_set', { rate });
  }

  /** From now on, refuses every request that has none of these tokens, as a Bearer header or as `?token=`. */
  acceptTokens(tokens, refusal = 401) {
    return this.#command('_set', { tokens, refusal });
  }

  /**
   * Starts a live stream at live/master.m3u8 and live/manifest.mpd, and returns its settings. Give those again to
   * change it.
   *   window      seconds that stay available
   *   startedAt   when its clock was at 0; `endedAt` ends it
   *   lowLatency  HLS has parts and blocking reloads
   *   metadata    each segment has an emsg box, an ID3 tag, and a DATERANGE or an EventStream event
   *   tags        more lines for the HLS video playlist
   */
  async live(settings) {
    const live = { window: 30, startedAt: Date.now() - 600_000, ...settings };
    await this.#command('_set', { live });
    return live;
  }

  /** Answers the held requests, and holds no more. */
  release() {
    return this.#command('_release');
  }

  clearRules() {
    return this.#command('_clear');
  }

  clearLog() {
    return this.#command('_forget');
  }

  /** Every request so far: { path, search, method, headers, body, token, time, status, open }. */
  requests() {
    return this.#command('_log');
  }

  async paths() {
    return (await this.requests()).map(({ path }) => path);
  }

  async #command(name, body = {}) {
    return (await fetch(this.url(name), { method: 'POST', body: JSON.stringify(body) })).json();
  }
}
