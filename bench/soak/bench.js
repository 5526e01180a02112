// Run `npm run build`, then `node bench/soak/bench.js [minutes]`. docs/performance.md has the method.
import http from 'node:http';
import { cpus, loadavg } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import send from 'send';
import { launch } from '../../packages/testing/src/browser.js';
import { handle } from '../../packages/testing/src/origin-server.js';
import { Origin } from '../../packages/testing/src/origin.js';
import { PAGES, readPage, showSubtitles } from './pages.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const DIST = path.resolve(ROOT, process.env.OP_PLAYER_DIST ?? 'dist');
const MINUTES = Number(process.argv[2] ?? 20);
const WINDOW = 60;
/** Buffers fill and code is compiled at first, so growth is counted from this share of the run. */
const WARM_UP = 0.25;
/** What counts as flat: kilobytes a minute, and the most seconds and cues. The stream has about five cues a second. */
const LIMITS = { growth: 50, buffered: WINDOW + 40, cues: 7 * WINDOW };

const bodies = new Map();
const server = http.createServer((request, response) => {
  const { url } = request;
  if (url.startsWith('/origin/')) handle(request, response).catch(() => response.destroy());
  else if (bodies.has(url)) response.writeHead(200, { 'content-type': 'text/html' }).end(bodies.get(url));
  else if (url === '/hls.js') send(request, 'hls.min.js', { root: `${ROOT}node_modules/hls.js/dist` }).pipe(response);
  else send(request, url, { root: DIST }).pipe(response);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const base = `http://127.0.0.1:${server.address().port}`;
const browser = await launch(['--autoplay-policy=no-user-gesture-required']);

async function open({ name, html, file, lowLatency }, index) {
  const origin = new Origin(base);
  await origin.live({ window: WINDOW, metadata: true, lowLatency });
  bodies.set(`/${index}`, `<!doctype html>${html(origin.url(`live/${file}`))}`);
  // A context of its own gives each page a process, and a window that is not in the background.
  const page = await (await browser.createBrowserContext()).newPage();
  await page.setViewport({ width: 340, height: 360 });
  // Puppeteer has the page keep a record of every request, which would count as growth.
  await page._client().send('Network.disable');
  const session = await page.createCDPSession();
  await page.goto(`${base}/${index}`, { timeout: 120_000 });
  await page.waitForFunction(showSubtitles, { polling: 500, timeout: 120_000 });
  return { name, page, session, samples: [] };
}

async function sample({ page, session }) {
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners: listeners } = await session.send('Memory.getDOMCounters');
  const kB = (usedSize + embedderHeapUsedSize + backingStorageSize) / 1000;
  return { kB, nodes, listeners, ...(await page.evaluate(readPage)) };
}

/** By least squares. */
function slope(values) {
  const middle = (values.length - 1) / 2;
  const sum = (term) => values.reduce((total, value, index) => total + term(value, index - middle), 0);
  return sum((value, x) => value * x) / sum((_, x) => x * x);
}

function summarise({ samples }) {
  const warm = samples.slice(Math.floor(MINUTES * WARM_UP));
  const change = (field, unit = 1, digits = 0) =>
    [warm[0], warm.at(-1)].map((each) => (each[field] / unit).toFixed(digits)).join(' → ');
  const most = (field) => Math.round(Math.max(...samples.map((each) => each[field])));
  return {
    MB: change('kB', 1000, 2),
    growth: Math.round(slope(warm.map(({ kB }) => kB))),
    nodes: change('nodes'),
    listeners: change('listeners'),
    buffered: most('buffered'),
    cues: most('cues'),
    latency: change('latency', 1, 1),
    advanced: Math.round(samples.at(-1).currentTime - samples[0].currentTime),
  };
}

try {
  const runs = await Promise.all(PAGES.map(open));
  const startedAt = Date.now();
  for (let minute = 0; minute <= MINUTES; minute++) {
    await sleep(Math.max(0, startedAt + minute * 60_000 - Date.now()));
    for (const run of runs) {
      run.samples.push(await sample(run));
      console.error(
        minute,
        run.name,
        JSON.stringify(run.samples.at(-1), (_, value) => (value?.toFixed ? +value.toFixed(1) : value)),
      );
    }
  }
  console.log(`${await browser.version()}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[2].toFixed(0)}.`);
  const results = runs.map((run) => [run.name, summarise(run)]);
  console.table(Object.fromEntries(results));
  for (const [name, result] of results.filter(([each]) => each.startsWith('op-player'))) {
    const faults = Object.keys(LIMITS).filter((field) => !(result[field] <= LIMITS[field]));
    if (result.advanced < MINUTES * 60 - WINDOW) faults.push('advanced');
    if (faults.length) console.log(`${name} is past its limit for: ${faults.join(', ')}.`);
    if (faults.length) process.exitCode = 1;
  }
} finally {
  await browser.close();
  server.closeAllConnections();
  server.close();
}
