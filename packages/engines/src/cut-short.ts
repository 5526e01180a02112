// A file that is stored cut short, as after a broken upload, arrives like a whole one. A browser takes the segments
// that follow for the missing bytes, so it skips them or fails, where another quality could have stood in.
import { describeUrl, Failure } from '@op-player/network';
import { boxesOf } from './mp4.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const TS_PACKET = 188;
const TS_SYNC = 0x47;

/** Bytes after the last packet that do not begin like a packet are only padding. */
function endsWithinPacket(bytes: Bytes): boolean {
  const rest = bytes.length % TS_PACKET;
  return rest > 0 && [0, TS_PACKET, bytes.length - rest].every((offset) => bytes[offset] === TS_SYNC);
}

function endsWithinBox(bytes: Bytes, isInitSegment: boolean): boolean {
  const last = boxesOf(bytes).at(-1);
  const rest = last ? bytes.subarray(last.body.byteOffset - bytes.byteOffset + last.body.length) : bytes;
  const unfinished = String.fromCharCode(...rest.subarray(4, 8));
  // The byte range of an init segment may reach into what follows it.
  if (isInitSegment) return unfinished === 'moov';
  return last?.type === 'moof' || unfinished === 'moof' || unfinished === 'mdat';
}

/** Whether a segment, in MP4 or a transport stream, can be seen to lack its end. */
export const isCutShort = (bytes: Bytes, isInitSegment: boolean): boolean =>
  endsWithinBox(bytes, isInitSegment) || (!isInitSegment && endsWithinPacket(bytes));

export const cutShortFailure = (url: string): Failure =>
  new Failure('decode', `${describeUrl(url)} is damaged: the file on the server is cut short.`);
