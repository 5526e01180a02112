import type { Strings } from '../text/strings.ts';

/**
 * The words that load with the menu, most for the caption style dialog. Translations keep them with the skin's others.
 */
export const english = {
  captionOptions: 'Caption options',
  sample: 'Captions will look like this.',
  default: 'Default',
  font: 'Font',
  size: 'Size',
  edge: 'Edge',
  text: 'Text',
  background: 'Background',
  window: 'Window',
  color: 'Colour',
  opacity: 'Opacity',
  reset: 'Reset',
  done: 'Done',
  monospacedSerif: 'Monospaced serif',
  proportionalSerif: 'Proportional serif',
  monospacedSans: 'Monospaced sans-serif',
  proportionalSans: 'Proportional sans-serif',
  casual: 'Casual',
  cursive: 'Cursive',
  smallCaps: 'Small capitals',
  none: 'None',
  dropshadow: 'Drop shadow',
  raised: 'Raised',
  depressed: 'Depressed',
  uniform: 'Outline',
  white: 'White',
  black: 'Black',
  red: 'Red',
  green: 'Green',
  blue: 'Blue',
  yellow: 'Yellow',
  magenta: 'Magenta',
  cyan: 'Cyan',
};

export type DialogStrings = Strings & typeof english;
