import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { isCutShort } from '../../src/cut-short.ts';

const MEDIA = new URL('../../../testing/media/', import.meta.url);
const read = (path) => new Uint8Array(readFileSync(new URL(path, MEDIA)));
/** The offset just after the header of the first box of this type. */
const after = (bytes, type) => Buffer.from(bytes).indexOf(type) + 4;

describe('the search for a cut', () => {
  it('finds none in any whole segment of the test media', () => {
    const paths = readdirSync(MEDIA, { recursive: true }).filter((path) => /\.(m4s|ts|mp4|webm|mp3)$/.test(path));
    assert.ok(paths.length > 50);
    assert.deepEqual(
      paths.filter((path) => isCutShort(read(path), path.includes('init'))),
      [],
    );
  });

  for (const [path, type] of [
    ['fmp4/90p-0.m4s', 'moof'],
    ['cmaf/en-1.m4s', 'moof'],
    ['fmp4/90p-init.mp4', 'moov'],
  ]) {
    it(`finds any cut after the start of the ${type} box of ${path}`, () => {
      const bytes = read(path);
      for (let end = after(bytes, type); end < bytes.length; end++)
        assert.ok(isCutShort(bytes.subarray(0, end), type === 'moov'), `at byte ${end}`);
    });
  }

  it('finds any cut within a packet of a transport stream, and takes padding for none', () => {
    const bytes = read('ts/0.ts');
    const cuts = fc.property(fc.integer({ min: 189, max: bytes.length }), (end) => {
      assert.equal(isCutShort(bytes.subarray(0, end), false), end % 188 > 0);
    });
    fc.assert(cuts, { seed: 15 });
    assert.equal(isCutShort(Uint8Array.of(...bytes, 0, 0, 0), false), false);
  });

  it('lets the byte range of an init segment reach into the first segment', () => {
    const bytes = read('ranges/all.mp4');
    assert.equal(isCutShort(bytes.subarray(0, after(bytes, 'moof') + 20), true), false);
  });

  it('finds none in random bytes, as those of an encrypted segment are', () => {
    const random = fc.uint8Array({ minLength: 400, maxLength: 2000 });
    fc.assert(
      fc.property(random, fc.boolean(), (bytes, isInit) => !isCutShort(bytes, isInit)),
      { seed: 15 },
    );
  });
});
