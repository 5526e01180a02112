// hls.js 1.7.5 holds a segment of sound back until its picture has come. If a seek drops that picture, the sound for
// the new position is not requested until the new picture is whole, so the viewer waits for one after the other.
import type Hls from 'hls.js';
import type { EngineHost } from '../../engine.ts';
import { bufferedFrom } from '../../seeking/ladder.ts';

interface PrivateMembers {
  bufferController?: { unblockAudio(): void };
}

/** Lets the held sound into the buffer as soon as a seek leaves what is buffered. */
export function releaseAudioOnSeek(hls: Hls, { video, signal }: EngineHost): void {
  const onSeeking = (): void => {
    if (!bufferedFrom(video, video.currentTime)) (hls as unknown as PrivateMembers).bufferController?.unblockAudio();
  };
  video.addEventListener('seeking', onSeeking, { signal });
}
