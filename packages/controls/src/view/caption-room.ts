import type { SkinModel } from '../model.ts';

/** What shows only with the controls. `.tools` and `.screens` have a box only while they sit in the top corner. */
const WITH_CONTROLS = '.has-top .top, .tools, .screens, .centre > *, .preview';

/** Tells the captions what the skin covers now, and the styles how large the bar and the top corner are. */
export function makeRoom({ captions, audioOnly }: SkinModel, skin: HTMLElement, shown: boolean): void {
  const all = (selector: string): HTMLElement[] => [...skin.querySelectorAll<HTMLElement>(selector)];
  const covering = audioOnly ? [] : all(`[part=skip-button]${shown ? `, ${WITH_CONTROLS}` : ''}`);
  const frame = skin.getBoundingClientRect();
  // A transform on the page scales these rectangles, but not the captions' own pixels.
  const scale = frame.width / skin.offsetWidth || 1;
  const obstacles = covering
    .filter((element) => element.offsetWidth && getComputedStyle(element).visibility === 'visible')
    .map((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      return {
        left: (left - frame.left) / scale,
        top: (top - frame.top) / scale,
        width: width / scale,
        height: height / scale,
      };
    });
  const bar = all('.bar')[0]!;
  // The page may have moved the bar away from the bottom.
  const isAtBottom = bar.offsetTop + bar.offsetHeight / 2 > skin.offsetHeight / 2;
  const covers = shown && !audioOnly && bar.offsetHeight;
  if (covers && !isAtBottom) obstacles.push({ left: 0, top: bar.offsetTop, width: skin.offsetWidth, height: covers });
  const inset = covers && isAtBottom ? skin.offsetHeight - bar.offsetTop : 0;
  if (captions.bottomInset !== inset) captions.bottomInset = inset;
  if (JSON.stringify(captions.obstacles) !== JSON.stringify(obstacles)) captions.obstacles = obstacles;
  const corner = Math.max(...all('.tools, .screens').map(({ offsetWidth }) => offsetWidth));
  // A new value has the browser style every control again, and the styles' own values are mostly right.
  const style = getComputedStyle(skin);
  const sizes = Object.entries({ '--_corner': `${corner}px`, '--_bar': `${bar.offsetHeight}px` });
  for (const [name, size] of sizes.filter(([name, size]) => style.getPropertyValue(name).trim() !== size))
    skin.style.setProperty(name, size);
}
