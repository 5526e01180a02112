import { fileURLToPath } from 'node:url';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { launchOptions } from './packages/testing/src/browser.js';
import { browserPool } from './packages/testing/src/browser-pool.js';
import { firefoxLauncher, webkitLauncher } from './packages/testing/src/other-browsers.js';
import {
  chardetPlugin,
  environmentPlugin,
  originPlugin,
  rawImportPlugin,
  selectionPlugin,
} from './packages/testing/src/runner-plugins.js';

const ALL = 'packages/*/test/*.test.js';

const { TEST_BROWSER = 'chromium', TEST_GREP, TEST_REPEAT } = process.env;

const BROWSERS = {
  async chromium() {
    const options = await launchOptions(['--autoplay-policy=no-user-gesture-required']);
    return [browserPool(4, () => chromeLauncher({ launchOptions: options })), ALL];
  },
  firefox: () => [browserPool(2, firefoxLauncher), ALL],
  webkit: () => [webkitLauncher(), 'packages/{suite/test/five-tags,track/test/op-track}.test.js'],
};

if (!Object.hasOwn(BROWSERS, TEST_BROWSER))
  throw new Error(`TEST_BROWSER must be one of: ${Object.keys(BROWSERS).join(', ')}.`);
const [browser, files] = await BROWSERS[TEST_BROWSER]();

export default {
  files,
  // Given `localhost` or `127.0.0.1` the runner listens on every interface. This spelling stays on loopback.
  hostname: '127.1',
  nodeResolve: { exportConditions: ['production', 'browser'] },
  concurrency: 1,
  browsers: [browser],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 1_800_000,
  // Tests look up which modules have loaded, and a browser notes only the first 250 requests unless it is told to.
  testRunnerHtml: (testFramework) => `<!DOCTYPE html><html><head></head><body>
    <script>performance.setResourceTimingBufferSize(100000)</script>
    <script type="module" src="${testFramework}"></script></body></html>`,
  testFramework: { config: { timeout: 40_000 } },
  plugins: [
    rawImportPlugin(),
    chardetPlugin(),
    originPlugin(),
    selectionPlugin({ pattern: TEST_GREP, repeat: TEST_REPEAT }),
    environmentPlugin(['TEST_SEEDS']),
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: fileURLToPath(new URL('tsconfig.json', import.meta.url)) }),
    emulateMediaPlugin(),
    sendKeysPlugin(),
    sendMousePlugin(),
    setViewportPlugin(),
  ],
};
