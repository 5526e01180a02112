// The packed package in frameworks, bundlers and package linters. All of them share one install.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { MEDIA, PROJECT } from '../../../../demo/server/folders.js';
import { useBrowser, waitFor, waitForPlayback, waitForText } from '../support/browser.js';
import { documentWith, serveSite } from '../support/site.js';
import { checkTalkPage, talkPage } from '../support/talk-page.js';
import { checkProps } from './props.js';

const EXAMPLES = ['react', 'vue', 'svelte'];
const APPS = fileURLToPath(new URL('apps', import.meta.url));
const TRANSPORT_STREAM = path.join(PROJECT, 'packages/testing/media/ts');

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

/** Copies the test apps and the examples into one project, with all of their pinned dependencies. */
function makeProject(app, tarball) {
  const filter = (file) => !/^(node_modules|dist)$/.test(path.basename(file));
  fs.cpSync(APPS, app, { recursive: true });
  for (const name of EXAMPLES)
    fs.cpSync(path.join(PROJECT, 'demo', name), path.join(app, name), { recursive: true, filter });
  fs.symlinkSync(MEDIA, path.join(app, 'media'), 'junction');
  const lists = ['.', ...EXAMPLES]
    .map((name) => readJson(app, name, 'package.json'))
    .flatMap((each) => [each.dependencies, each.devDependencies]);
  const typescript = readJson(PROJECT, 'node_modules/typescript/package.json').version;
  const dependencies = Object.assign({ typescript }, ...lists, { 'op-player': `file:${tarball}` });
  fs.writeFileSync(path.join(app, 'package.json'), JSON.stringify({ private: true, type: 'module', dependencies }));
}

/** Runs in the page: counts loads of the player, and messages from workers. */
function keepCount() {
  const counts = (globalThis.counts = { loads: 0, fromWorker: 0 });
  addEventListener('loadstart', ({ target }) => target.id === 'talk' && counts.loads++, true);
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => data.event === 'transmuxComplete' && counts.fromWorker++);
    }
  };
}

/**
 * `pack` gives the path of the tarball; `run(folder, command, ...args)` and `npm(folder, ...args)` give a command's
 * output.
 */
export function describeFrameworks({ app, pack, run, npm }) {
  describe('in frameworks and bundlers', () => {
    const bin = (name) => path.join(app, 'node_modules/.bin', name);
    const tool = (name, ...args) => run(app, bin(name), ...args);
    const counting = { prepare: (page) => page.evaluateOnNewDocument(keepCount) };
    let tarball;
    before(async () => {
      makeProject(app, (tarball = await pack()));
      await npm(app, 'install', '--ignore-scripts');
    });
    const visit = useBrowser();

    /** The bundle is served from another folder than the page, so that a chunk looked for beside the page is missed. */
    async function open(t, html, folder) {
      const folders = { '/static/app/': path.join(app, 'out', folder), '/ts/': TRANSPORT_STREAM, '/': MEDIA };
      const site = await serveSite(t, { pages: { '/': html }, folders });
      return Object.assign(await visit(t, site.url, counting), { log: site.log });
    }

    /** In development mode, where frameworks say what is wrong. */
    const esbuild = (file, folder) =>
      tool('esbuild', file, '--bundle', '--splitting', '--format=esm', '--jsx=automatic', `--outdir=out/${folder}`);
    const appPage = (script, html = '') =>
      documentWith(`<script type="module" src="/static/app/${script}"></script><div id="app">${html}</div>`);

    for (const name of EXAMPLES) {
      it(`the ${name} example works, and loads again only for a new source`, async (t) => {
        const folder = path.join(app, name);
        fs.writeFileSync(path.join(folder, '.env.development'), 'NODE_ENV=development\n');
        await run(folder, bin('vite'), 'build', '--mode=development', '--minify=false');
        const html = fs.readFileSync(path.join(folder, 'dist/index.html'), 'utf8');
        assert.equal(html.includes('<op-player id="talk"'), name === 'react', 'only React is rendered on the server');
        const site = await serveSite(t, { folders: { '/': path.join(folder, 'dist') } });
        const page = await visit(t, site.url, counting);

        // Each timeupdate renders the app again.
        await checkTalkPage(page);
        await waitFor(page, () => Number(document.querySelector('#time').textContent) > 5);
        await waitForText(page, 'media-transcript', '[part=time]', '0:0');
        await waitFor(page, () => globalThis.deepQueryAll(document.querySelector('media-transcript'), 'input').length);
        assert.equal(await page.evaluate(() => globalThis.counts.loads), 1);
        assert.equal(site.log.filter((url) => /talk\.(m3u8|en\.srt)/.test(url)).length, 2);

        await page.click('#switch');
        await waitFor(
          page,
          () =>
            document.querySelector('#talk').currentSrc.endsWith('talk.mp4') &&
            document.querySelector('#talk').readyState,
        );
        assert.equal(await page.evaluate(() => globalThis.counts.loads), 2);
        assert.deepEqual(page.problems, []);
      });
    }

    // vidstack/player#1312
    it('React hydrates with no mismatch, and then the elements add their attributes', async (t) => {
      await esbuild('hydrate.jsx', 'hydrate');
      await tool('esbuild', 'hydrate.jsx', '--jsx=automatic', '--outfile=server.js');
      const page = await open(
        t,
        appPage('hydrate.js', (await run(app, process.execPath, 'server.js')).trim()),
        'hydrate',
      );
      const added = [
        '#toggle[aria-pressed=false]',
        '#plain[role=button]',
        '#far[aria-pressed=true]',
        '#raw[role=button]',
        'media-transcript[aria-label] media-cue[role=option][active]',
        '#outer[controls]',
      ];
      await waitFor(page, (added) => globalThis.hydrated && added.every((each) => document.querySelector(each)), added);
      await page.click('#toggle');
      await waitForPlayback(page, '#talk');
      assert.deepEqual(page.problems, []);
    });

    describe('props', () => {
      before(() => esbuild('render.js', 'render'));
      checkProps((t) => open(t, appPage('render.js'), 'render'));
    });

    const BUNDLERS = {
      vite() {
        const build = {
          outDir: 'out/vite',
          minify: false,
          rolldownOptions: { input: 'main.js', output: { entryFileNames: 'main.js' } },
        };
        fs.writeFileSync(
          path.join(app, 'bundle.config.js'),
          `export default ${JSON.stringify({ base: '/static/app/', build })};`,
        );
        return tool('vite', 'build', '--config=bundle.config.js');
      },
      webpack: () => run(app, process.execPath, 'webpack.js'),
      esbuild: () => esbuild('main.js', 'esbuild'),
    };

    for (const [name, bundle] of Object.entries(BUNDLERS)) {
      it(`${name} finds the lazy chunks, both engines and hls.js's worker`, async (t) => {
        await bundle();
        const html = talkPage('/static/app/main.js');
        // By default webpack writes a classic script, which finds its chunks by its own URL.
        const page = await open(t, name === 'webpack' ? html.replace('type="module"', 'defer') : html, name);
        await checkTalkPage(page);
        for (const src of ['ts/master.m3u8', 'talk.mpd']) {
          const scripts = () => page.log.filter((url) => url.startsWith('/static/app/')).length;
          const loaded = scripts();
          await page.$eval('#talk', (player, src) => Object.assign(player, { src, muted: true }).play(), src);
          await waitForPlayback(page, '#talk');
          assert.ok(scripts() > loaded, `the code for ${src} was loaded before it was needed`);
        }
        assert.ok(await page.evaluate(() => globalThis.counts.fromWorker));
        assert.deepEqual(page.problems, []);
      });
    }

    it("has types for events and React's JSX, with every attribute of the manifest", async () => {
      const elements = readJson(app, 'node_modules/op-player/custom-elements.json').modules.flatMap(
        ({ declarations }) => declarations,
      );
      const lines = elements.map(({ tagName, attributes, events = [] }) => {
        const names = [
          ...attributes.map(({ name }) => name).filter((name) => name !== 'active'),
          ...events.map(({ name }) => `on${name}`),
        ];
        return `${JSON.stringify(names)} satisfies (keyof JSX.IntrinsicElements['${tagName}'])[];`;
      });
      fs.writeFileSync(
        path.join(app, 'react/manifest.tsx'),
        ["import type { JSX } from 'react';", ...lines].join('\n'),
      );
      fs.copyFileSync(path.join(app, 'types.tsx'), path.join(app, 'react/types.tsx'));
      assert.equal(await tool('tsc', '--project', 'react'), '');
    });

    it('passes publint', async () => {
      assert.match(await tool('publint', tarball, '--strict'), /All good/);
    });

    it('passes @arethetypeswrong/cli', async () => {
      // A style sheet has no types to check.
      const options = ['--profile=esm-only', '--format=json', '--exclude-entrypoints', 'op-player.css'];
      const { analysis } = JSON.parse(await tool('attw', tarball, ...options));
      assert.equal(analysis.types.kind, 'included');
    });
  });
}
