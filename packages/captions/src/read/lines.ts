/** Work that yields wherever it can be put aside. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Reads one format. */
export interface Reader {
  /** Takes whole lines. Only the last call may end in the middle of one. */
  read(text: string): void;
  /** A reader with much left to do returns that work, to be run step by step. */
  end(): Steps | void;
}

/** Recuts pieces of text so that each ends with a whole line, and takes off the byte order mark. */
export class LineBuffer {
  #rest = '';
  #started = false;

  push(text: string, last: boolean): string {
    if (!this.#started && text) {
      this.#started = true;
      if (text[0] === '\uFEFF') text = text.slice(1);
    }
    // A closing CR, or CR CR, may yet turn out to be the start of a longer line end.
    const settled = text.slice(0, text.endsWith('\r\r') ? -2 : text.endsWith('\r') ? -1 : undefined);
    const cut = last ? text.length : settled.lastIndexOf('\n') + 1 || settled.lastIndexOf('\r') + 1;
    if (!cut && !last) {
      this.#rest += text;
      return '';
    }
    const lines = this.#rest + text.slice(0, cut);
    this.#rest = text.slice(cut);
    return lines;
  }
}
