// Shaka Player 5.2.12 repeats its seek to the start if the video is at time 0 again 100 ms later. That is also so when
// a recovery has just emptied the video. Chromium then counts everything before the target as played.

/** Shaka makes every seek that it needs once the video has its metadata. */
export const isEmpty = (video: HTMLVideoElement): boolean => video.readyState === HTMLMediaElement.HAVE_NOTHING;
