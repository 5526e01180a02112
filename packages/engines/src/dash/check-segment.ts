import { describeUrl, Failure, type Reply } from '@op-player/network';
import { cutShortFailure, isCutShort } from '../cut-short.ts';
import { boxesOf } from '../mp4.ts';
import { manifestOf, trackIdOf } from './manifest.ts';
import { segmentFields } from './patches/private-segment-fields.ts';
import { type Shaka, shaka } from './shaka.ts';

const { INIT_SEGMENT } = shaka.net.NetworkingEngine.AdvancedRequestType;

/** Whether Shaka will answer a failure in this stream by moving to another. */
function hasSpare(player: Shaka.Player, failing?: Shaka.extern.Stream): boolean {
  const kind = failing?.type;
  if (kind !== 'video' && kind !== 'audio') return false;
  const usable = manifestOf(player)?.variants.filter((each) => each.allowedByKeySystem && !each.disabledUntilTime);
  return !!usable?.some(({ [kind]: other }) => other && other !== failing && trackIdOf(other) === trackIdOf(failing!));
}

/**
 * Throws for an MP4 segment that is something else, such as an error page. A browser would take its first bytes for
 * the size of a huge box, swallow the segments that follow, and play on without that track and without an error.
 * Also throws for a segment that is cut short, unless what there is of it is the best that the stream has.
 */
export function checkSegment(player: Shaka.Player, reply: Reply, context: Shaka.extern.RequestContext = {}): Reply {
  const { type, stream, segment } = context;
  const isInit = type === INIT_SEGMENT;
  // A browser takes an empty init segment without a word, and then has no use for the segments.
  if (isInit && !reply.bytes.length) throw new Failure('decode', `${describeUrl(reply.url)} is empty.`);
  if (isCutShort(reply.bytes, isInit) && (isInit || (segment && hasSpare(player, stream))))
    throw cutShortFailure(reply.url);
  // AES-128 hides the boxes.
  const isPlainMp4 = segment && !segmentFields.aesKey(segment) && /^(audio|video)\/mp4/.test(stream?.mimeType ?? '');
  if (!isPlainMp4 || !reply.bytes.length || boxesOf(reply.bytes).length) return reply;
  throw new Failure('decode', `${describeUrl(reply.url)} is damaged: it is not an MP4 segment.`);
}
