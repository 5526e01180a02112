import type { Steps } from '../read/lines.ts';
import type { Output } from '../read/output.ts';
import { type Budget, CueMaker, type Stage, type Template } from './cues.ts';
import { Layout } from './layout.ts';
import { idOf, Styling } from './styling.ts';
import { ShapeMap, splitParagraph, type TidyParagraph } from './tidy-paragraph.ts';
import type { Interval } from './time.ts';
import { roundTimes, Timeline, type TimedNode, type TimingRules } from './timeline.ts';
import { childElements, type XmlElement, type XmlParser } from './xml.ts';

/** Costs are counted in tidy paragraphs. A step takes about a millisecond. */
const STEP_BUDGET = 512;
const CAREFUL_READ_COST = 16;
/** A file in which each container is different must not fill the memory. */
const MAX_KINDS = 4096;
const OWN_ATTRIBUTE = /^(?:begin|end|dur|id|xml:id)$/;

/** A `body` or `div` that is being read. */
interface Container {
  source: XmlElement;
  /** From the body down to this container. */
  path: TimedNode[];
  /** The same number for containers that differ only in their times. Nothing if templates cannot be used inside. */
  kind: number | undefined;
  isSequence: boolean;
  /** These two are not rounded. `contentEnd` is when the children so far end. */
  begin: number;
  contentEnd: number;
}

/** What the times of a container's next child count from. */
const nextBase = ({ isSequence, begin, contentEnd }: Container): number => (isSequence ? contentEnd : begin);

function childEnds(container: Container, end: number): void {
  if (container.isSequence || end > container.contentEnd) container.contentEnd = end;
}

/** Reads one `tt` element. Each paragraph becomes cues and is let go before the next is read, so memory stays low. */
export class DocumentReader {
  readonly #xml: XmlParser;
  readonly #root: XmlElement;
  readonly #out: Output;
  readonly #rules: TimingRules;
  readonly #styling: Styling;
  readonly #timeline: Timeline;
  readonly #stage: Stage;
  readonly #maker: CueMaker;
  readonly #kinds = new Map<string, number>();
  readonly #templates = new ShapeMap<Template>();
  #hasHead = false;
  #stepCost = 0;

  constructor(xml: XmlParser, root: XmlElement, rules: TimingRules & { budget: Budget }, out: Output) {
    this.#xml = xml;
    this.#root = root;
    this.#out = out;
    this.#rules = rules;
    this.#styling = new Styling(out);
    this.#timeline = new Timeline(rules, this.#styling, out);
    const { strict, budget } = rules;
    this.#stage = { layout: new Layout(root), initial: this.#styling.initial, regions: new Map(), strict, budget };
    this.#maker = new CueMaker(this.#stage, out);
  }

  *read(): Steps {
    const xml = this.#xml;
    const language = this.#root.attributes.get('xml:lang');
    if (language) this.#out.result.language ??= language;
    for (let child; (child = xml.nextChild(this.#root)) !== undefined;) {
      if (typeof child === 'string') continue;
      if (child.name === 'body') {
        if (!this.#hasHead) yield* this.#readHead(yield* xml.findLateHead());
        yield* this.#readContainer(child);
        this.#maker.flush();
      } else {
        yield* xml.readChildren(child);
        if (child.name === 'head' && !this.#hasHead) yield* this.#readHead(child);
      }
    }
  }

  *#readHead(head: XmlElement | undefined): Steps {
    this.#hasHead = true;
    this.#styling.define(head);
    for (const element of childElements(head, 'layout').flatMap((layout) => childElements(layout, 'region'))) {
      const region = yield* this.#timeline.resolve(element, this.#timeline.scopeOf(this.#root), 0, false);
      if (region) this.#stage.regions.set(idOf(element), region);
    }
  }

  *#readContainer(source: XmlElement, outer?: Container): Steps {
    const xml = this.#xml;
    const timeline = this.#timeline;
    const node = timeline.open(source, outer?.path.at(-1) ?? timeline.scopeOf(this.#root), outer ? nextBase(outer) : 0);
    if (!node) return yield* xml.readChildren(source);
    if (node.begin > 0) yield* this.#rules.habits.judgeNesting(this.#rules.clock);
    const { begin, end: statedEnd } = node;
    roundTimes(node);
    const container: Container = {
      source,
      path: [...(outer?.path ?? []), node],
      kind: this.#kindOf(source, outer ? outer.kind : 0),
      isSequence: source.attributes.get('timeContainer') === 'seq',
      begin,
      contentEnd: begin,
    };
    for (;;) {
      const tidy = this.#readTidyRun(container);
      if (this.#stepCost >= STEP_BUDGET) {
        this.#stepCost = 0;
        yield;
        continue;
      }
      this.#stepCost += CAREFUL_READ_COST;
      if (tidy) xml.skipTo(tidy.from);
      const child = xml.nextChild(source);
      if (child === undefined) break;
      if (typeof child === 'string') timeline.checkStrayText(child, source);
      else if (!timeline.isContent(child, false)) yield* xml.readChildren(child);
      else if (child.name === 'div') yield* this.#readContainer(child, container);
      else yield* this.#readWhole(child, container, tidy);
    }
    if (outer) childEnds(outer, statedEnd < Infinity ? statedEnd : container.contentEnd);
  }

  #kindOf({ attributes }: XmlElement, outerKind: number | undefined): number | undefined {
    if (outerKind === undefined) return;
    let key = `${outerKind}`;
    for (const [name, value] of attributes) if (!OWN_ATTRIBUTE.test(name)) key += `\0${name}\0${value}`;
    if (!this.#kinds.has(key) && this.#kinds.size < MAX_KINDS) this.#kinds.set(key, this.#kinds.size + 1);
    return this.#kinds.get(key);
  }

  /** The quick way, for as many paragraphs as a step allows. Returns a tidy one that must be read the careful way. */
  #readTidyRun(container: Container): TidyParagraph | undefined {
    const xml = this.#xml;
    const { source, path, kind } = container;
    if (kind === undefined || !xml.isInnermost(source)) return;
    for (; this.#stepCost < STEP_BUDGET; this.#stepCost++) {
      const tidy = splitParagraph(xml.text, xml.offset);
      const template = tidy && this.#templates.get(kind, tidy);
      const interval = template && this.#timeline.tidyInterval(tidy, nextBase(container));
      if (!interval) return tidy;
      childEnds(container, interval.end);
      roundTimes(interval);
      this.#fit(path, interval);
      xml.skipTo(tidy.from);
      this.#maker.fromTemplate(template, tidy, interval, path, xml.line);
      xml.skipTo(tidy.to);
    }
  }

  /** The careful way, for a paragraph or a `set`. */
  *#readWhole(source: XmlElement, container: Container, tidy: TidyParagraph | undefined): Steps {
    const { path } = container;
    const { diagnostics } = this.#out.result;
    const reported = diagnostics.length;
    yield* this.#xml.readChildren(source);
    const node = yield* this.#timeline.resolve(source, path.at(-1)!, nextBase(container), container.isSequence);
    if (!node) return;
    childEnds(container, node.end);
    roundTimes(node);
    if (node.name === 'set') {
      path.at(-1)!.sets.push(node);
      container.kind = undefined;
    } else if (node.name !== 'br') {
      this.#fit(path, node);
      const template = this.#maker.paragraph([...path, node]);
      // A shape that gave a diagnostic is read carefully again, so that each of its paragraphs gives one.
      const isReusable = tidy?.to === this.#xml.offset && diagnostics.length === reported;
      if (isReusable && template?.textCount === tidy.texts.length) this.#templates.set(container.kind!, tidy, template);
    }
  }

  /** A program that writes absolute times does not mean its containers to cut a paragraph short. */
  #fit(path: TimedNode[], { begin, end }: Interval): void {
    const { absolute } = this.#rules.habits;
    if (!absolute.size || !absolute.has('p') || end === Infinity) return;
    for (const node of path) {
      node.begin = Math.min(node.begin, begin);
      node.end = Math.max(node.end, end);
    }
  }
}
