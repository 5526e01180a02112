import { CaptionError } from '../errors.ts';
import { createSrtReader, createSbvReader } from '../srt/reader.ts';
import { convertSrtMarkup } from '../srt/markup.ts';
import type { CaptionDocument, CaptionFormat, ParseOptions } from '../types.ts';
import { createVttReader } from '../vtt/reader.ts';
import { StrictVttReader } from '../vtt/strict.ts';
import { AssReader } from '../ass/reader.ts';
import { createTtmlReader } from '../ttml/reader.ts';
import { Decoder } from './decoder.ts';
import { checkInput, checkOptions, detectFormat, hasSign, HEAD_SIZE, isStrict, refusal } from './detect.ts';
import { LineBuffer, type Reader } from './lines.ts';
import { type CueListener, Output } from './output.ts';
import { utf8Decoder } from './utf8.ts';

const READERS: Record<CaptionFormat, (out: Output) => Reader> = {
  vtt: (out) => createVttReader(out, convertSrtMarkup),
  srt: createSrtReader,
  sbv: createSbvReader,
  ass: (out) => new AssReader(out),
  ttml: createTtmlReader,
};

/** Bytes that are not plain UTF-8 are read in slices, so that a big binary file is refused after the first. */
const SLICE_SIZE = 2 * HEAD_SIZE;

/** Takes a file of any format piece by piece: bytes to text, text to whole lines, lines to the format's reader. */
export class Parser {
  readonly out: Output;
  readonly #options: ParseOptions;
  readonly #lines = new LineBuffer();
  #decoder: Decoder | undefined;
  #takesText: boolean | undefined;
  #reader: Reader | undefined;
  /** The lines that have come while the format is unknown. */
  #head = '';

  constructor(options?: ParseOptions, listener?: CueListener) {
    this.#options = checkOptions(options);
    this.out = new Output(listener);
  }

  push(chunk: string | Uint8Array): void {
    if ((this.#takesText ??= typeof chunk === 'string') !== (typeof chunk === 'string')) {
      throw new CaptionError('bad-argument', 'Give either text or bytes, not both.');
    }
    if (typeof chunk === 'string') return this.#read(chunk, false);
    this.#decoder ??= new Decoder(this.out, this.#options);
    for (let start = 0; start < chunk.length; start += SLICE_SIZE) {
      this.#read(this.#decoder.push(chunk.subarray(start, start + SLICE_SIZE), false), false);
    }
  }

  end(): void {
    this.#read(this.#decoder?.push(new Uint8Array(), true) ?? '', true);
    const steps = this.#reader!.end();
    while (steps && !steps.next().done);
  }

  /** Reads a whole file. */
  parse(input: unknown): CaptionDocument {
    const content = checkInput(input);
    this.push(typeof content === 'string' ? content : (this.#asUtf8(content) ?? content));
    this.end();
    return this.out.finish(isStrict(this.#options));
  }

  #asUtf8(bytes: Uint8Array): string | undefined {
    try {
      return utf8Decoder(bytes, this.#options)?.decode(bytes);
    } catch {
      return undefined;
    }
  }

  #read(text: string, last: boolean): void {
    const lines = this.#lines.push(text, last);
    if (this.#reader) return this.#reader.read(lines);
    this.#head += lines;
    // Looking at the new lines first saves going over the whole head again for each of them.
    const format = hasSign(lines) ? detectFormat(this.#head, this.#options) : undefined;
    if (format) {
      this.out.result.format = format;
      this.#reader = isStrict(this.#options) ? new StrictVttReader(this.out) : READERS[format](this.out);
      this.#reader.read(this.#head);
      this.#head = '';
    } else if (last || this.#head.length >= HEAD_SIZE) {
      throw refusal(this.#head.slice(0, HEAD_SIZE));
    }
  }
}
