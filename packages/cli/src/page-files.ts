// The files that make a page with a player: the media, a poster and text tracks.
import fs from 'node:fs';
import type { CaptionDocument } from '@op-player/captions';
import { type InputFlags, readInput } from './input.ts';
import { checkMp4File } from './mp4.ts';
import { typeOf } from './preview/resource.ts';
import { isStream } from './preview/stream.ts';
import { describeError, say, UsageError } from './report.ts';

export interface PageFiles {
  media?: string;
  poster?: string;
  tracks: string[];
}

const isMedia = (name: string): boolean => isStream(name) || /^(?:video|audio)\//.test(typeOf(name));
const isImage = (name: string): boolean => typeOf(name).startsWith('image/');

/** Tells the files apart by the extensions of their names. */
export function sortFiles(files: string[], nameOf = (file: string): string => file): PageFiles {
  const [media, ...moreMedia] = files.filter((file) => isMedia(nameOf(file)));
  const [poster, ...morePosters] = files.filter((file) => isImage(nameOf(file)));
  if (moreMedia.length || morePosters.length)
    throw new UsageError('Name one media file, and at most one picture as its poster.');
  return { media, poster, tracks: files.filter((file) => file !== media && file !== poster) };
}

/** Puts the file's name before whatever goes wrong with it. */
export async function about<Result>(file: string, action: () => Promise<Result>): Promise<Result> {
  return action().catch((cause: unknown) => {
    throw new Error(`${file}: ${describeError(cause)}`, { cause });
  });
}

export function checkReadable(file: string): Promise<void> {
  return about(file, async () => {
    if (!(await fs.promises.stat(file)).isFile())
      throw new Error('This is no file. A page cannot load a pipe or a device.');
    await fs.promises.access(file, fs.constants.R_OK);
  });
}

/** Says what is wrong with an MP4 file. */
export function reviewMedia(file: string): Promise<void> {
  return about(file, async () => {
    for (const { message } of checkMp4File(file) ?? []) say(`${file}: ${message}`);
  });
}

/** Reads a caption file, and says what is wrong with it. Throws if it is of no use. */
export function reviewCaptions(file: string, flags: InputFlags): Promise<CaptionDocument> {
  return about(file, async () => {
    const { captions } = await readInput(file, flags);
    for (const { line, message } of captions.diagnostics) say(`${file}:${line}: ${message}`);
    return captions;
  });
}
