// For a browser without the CSS Custom Highlight API: lays tinted boxes over the text, which itself stays untouched.
// This file imports nothing, since what it shared with the view would become one more file for every page.

export class BoxHighlight {
  readonly #ranges = new Set<Range>();
  readonly #layer = document.createElement('div');
  readonly #color: string;
  #frame = 0;

  constructor(host: Element, color: string) {
    this.#color = color;
    this.#layer.dataset.highlight = '';
    Object.assign(this.#layer.style, { position: 'relative', pointerEvents: 'none' });
    const text = host.shadowRoot!.getElementById('text')!;
    text.before(this.#layer);
    new ResizeObserver(() => this.#drawSoon()).observe(text);
  }

  add(range: Range): void {
    this.#ranges.add(range);
    this.#drawSoon();
  }

  delete(range: Range): void {
    this.#ranges.delete(range);
    this.#drawSoon();
  }

  #drawSoon(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    const origin = this.#layer.getBoundingClientRect();
    const rects = [...this.#ranges].flatMap((range) => [...range.getClientRects()]);
    this.#layer.replaceChildren(
      ...rects.map(({ x, y, width, height }) => {
        const box = document.createElement('div');
        box.style.cssText = `position: absolute; left: ${x - origin.x}px; top: ${y - origin.y}px;
          width: ${width}px; height: ${height}px; background: ${this.#color}`;
        return box;
      }),
    );
  }
}
