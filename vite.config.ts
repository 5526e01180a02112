// One configuration for each part of dist/, chosen by mode. `npm run build` runs them all.
import { readFileSync } from 'node:fs';
import { defineConfig, type UserConfig } from 'vite';
import { chunkGroup } from './packages/suite/build/chunk-group.js';
import { lowerSyntax } from './packages/suite/build/floor.js';
import { inlineNamespaces } from './packages/suite/build/inline-namespaces.js';
import { lazyImports } from './packages/suite/build/lazy-imports.js';
import { linkChunks } from './packages/suite/build/link-chunks.js';
import { minifyCss } from './packages/suite/build/minify-css.js';
import { notices } from './packages/suite/build/notices.js';
import { oneHash } from './packages/suite/build/one-hash.js';
import { shareEntry } from './packages/suite/build/share-entry.js';
import { squeeze } from './packages/suite/build/squeeze.js';
import { trimLibraries } from './packages/suite/build/trim-libraries.js';

const dist = process.env.OP_PLAYER_DIST ?? 'dist';
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: Record<string, string> };

/** Entries that a page loads beside the drop-in script. They reach it through a `Symbol.for` on the global object. */
const ADD_ONS = ['drm', 'offline'];

const PUBLIC_NAMES = [
  'CueRenderer',
  'OpPlayer',
  'OpPlaylist',
  'OpTrack',
  'OpTrigger',
  'MediaCue',
  'MediaTranscript',
  'addTranslation',
];

const entry = (name: string): string => `packages/suite/src/${name}.ts`;
const output = { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' };
const common = {
  target: 'es2022',
  outDir: dist,
  emptyOutDir: false,
  copyPublicDir: false,
  reportCompressedSize: false,
};
const checks = { pluginTimings: false };

/** What npm installs beside us is left to the user's bundler. */
const external = (id: string): boolean =>
  id.startsWith('node:') ||
  (!id.endsWith('?raw') && Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`)));

const inFolder = (folder: string, names: string): string[] => names.split(' ').map((name) => `${folder}/${name}`);

const npmChunks = [
  // Imports come first in a file, so the check for another library's tags needs a file of its own to precede
  // media-chrome.
  chunkGroup('skin-page-checks', ['controls/src/page-checks']),
  // A page's bundler drops what it does not use from a file, but would make a request of each of these small ones.
  chunkGroup('core', [
    ...inFolder('core/src', 'define media warn watch-ids binding time hydration adopt-styles tracks/caption-choice'),
    ...inFolder('core/src/embeds', 'clock native-media track-list'),
  ]),
  // A group also takes what it imports, unless an earlier one has it. So what the transcript shares comes first.
  chunkGroup('load-module', ['suite/src/lazy/load-module']),
  ...['language', 'intent'].map((name) => chunkGroup(name, [`core/src/${name}`])),
  chunkGroup('roll-up', ['core/src/tracks/roll-up']),
  chunkGroup('transcript-elements', inFolder('transcript/src', 'media-transcript media-cue')),
  chunkGroup('transcript-view', ['transcript/src/view/view']),
];

const cdnChunks = [
  // All that the entry imports statically stays in it.
  { name: 'op-player', tags: ['$initial' as const], priority: 1 },
  // What a page with WebVTT captions needs. One file compresses much better than the ten that it would be split into.
  chunkGroup('captions', [
    ...inFolder('captions/src', 'load errors references cue cue-text timestamp vtt/*'),
    ...inFolder('captions/src/read', 'options lines output utf8'),
    ...inFolder('track/src', 'cues loading/file-cues loading/time-slices captions/* render/*'),
    ...inFolder('core/src/tracks', 'cue-clock caption-css'),
    '!captions/src/vtt/reader',
    '!track/src/captions/overlay',
    '!track/src/captions/reading-pace',
    '!track/src/render/cue-index',
  ]),
  // What SRT needs, and WebVTT that has faults.
  chunkGroup('cue-list', [
    'captions/src/vtt/reader',
    ...inFolder('captions/src/read', 'fractions cue-list tidy-cues clean-lines loose-timing'),
  ]),
  // What runs while an engine is on its way. Each file less is a few milliseconds off the first frame.
  chunkGroup('streaming', [
    ...inFolder('engines/src', 'mp4 cut-short blocked-blobs lost-first-seek'),
    ...inFolder('engines/src', 'live/load metadata/lazy protection/wrong-key'),
    ...inFolder('engines/src/fast-start', 'prefetch chunk-reader head-start'),
    ...inFolder('engines/src/hls', 'playlist describe worker'),
    ...inFolder('engines/src/seeking', 'pacer ceiling ladder link-meter'),
  ]),
  // What every engine needs for trouble, as one request.
  chunkGroup('recovery', [
    'network/src/outage',
    ...inFolder('engines/src', 'recovery-budget native/recovery native/diagnose native/protected-file'),
  ]),
];

const modes: Record<string, UserConfig> = {
  npm: {
    plugins: [minifyCss(), notices(), lazyImports()],
    build: {
      ...common,
      minify: false,
      lib: {
        entry: ['index', 'player', 'track', 'transcript', 'trigger', 'playlist', ...ADD_ONS].map(entry),
        formats: ['es'],
      },
      rolldownOptions: {
        external,
        checks,
        output: {
          ...output,
          codeSplitting: { groups: npmChunks },
        },
      },
    },
  },

  cdn: {
    base: './',
    plugins: [
      minifyCss(),
      trimLibraries(),
      notices(),
      inlineNamespaces(),
      shareEntry('op-player.js', PUBLIC_NAMES),
      linkChunks(),
      squeeze(),
      oneHash(),
    ],
    build: {
      ...common,
      outDir: `${dist}/cdn`,
      chunkSizeWarningLimit: 1000,
      // Outside a library Vite wraps each `import()` in its preloader, whose errors may make a Vite page reload itself.
      lib: { entry: { 'op-player': entry('drop-in') }, formats: ['es'] },
      rolldownOptions: {
        checks,
        preserveEntrySignatures: 'allow-extension',
        output: {
          ...output,
          minify: true,
          comments: false,
          codeSplitting: { includeDependenciesRecursively: false, groups: cdnChunks },
        },
      },
    },
  },

  // Apart from op-player.js, which would otherwise have to import what it shares with them.
  'add-ons': {
    plugins: [lazyImports()],
    build: {
      ...common,
      outDir: `${dist}/cdn`,
      lib: { entry: ADD_ONS.map(entry), formats: ['es'] },
      rolldownOptions: { checks, output: { ...output, minify: true, comments: false } },
    },
  },

  // The script of embed.html, which takes the elements from the drop-in script beside it.
  embed: {
    build: {
      ...common,
      outDir: `${dist}/cdn`,
      lib: { entry: { embed: entry('embed/main') }, formats: ['es'] },
      rolldownOptions: {
        external: ['../index.ts'],
        makeAbsoluteExternalsRelative: false,
        output: { ...output, minify: true, comments: false, paths: { '../index.ts': './op-player.js' } },
      },
    },
  },

  captions: {
    build: {
      ...common,
      lib: { entry: { captions: entry('captions') }, formats: ['es'] },
      rolldownOptions: { output: { ...output, minify: true } },
    },
  },

  cli: {
    build: {
      ...common,
      minify: false,
      ssr: true,
      rolldownOptions: {
        input: { cli: 'packages/cli/src/main.ts' },
        external,
        output: { ...output, banner: '#!/usr/bin/env node', codeSplitting: false },
      },
    },
  },
};

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  ...modes[mode],
  plugins: [modes[mode]?.plugins, mode !== 'cli' && lowerSyntax()],
}));
