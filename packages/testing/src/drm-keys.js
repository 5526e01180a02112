/** The keys of ../media/drm/, in hex. */
export const KEYS = {
  low: { id: 'a0a1a2a3a4a5a6a7a8a9aaabacadaeaf', key: '101112131415161718191a1b1c1d1e1f' },
  high: { id: 'b0b1b2b3b4b5b6b7b8b9babbbcbdbebf', key: '202122232425262728292a2b2c2d2e2f' },
  audio: { id: 'c0c1c2c3c4c5c6c7c8c9cacbcccdcecf', key: '303132333435363738393a3b3c3d3e3f' },
};

/**
 * The key that shaka-packager derives for a later period of a rotation: id and key, both turned left by so many bytes.
 */
export function rotated({ id, key }, period) {
  const turn = (hex) => hex.slice(2 * period) + hex.slice(0, 2 * period);
  return { id: turn(id), key: turn(key) };
}

/** In the form of `clearkey.keys`. */
export const keyMap = (...pairs) => Object.fromEntries(pairs.map(({ id, key }) => [id, key]));

export const ALL_KEYS = keyMap(
  ...Object.values(KEYS).flatMap((pair) => [0, 1, 2, 3].map((period) => rotated(pair, period))),
);
