// Finds a Chromium and says how to start it. For Node.
import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';

/** Chromium without its own user interface, which takes far less processor time. */
const HEADLESS_SHELLS = ['chromium-headless-shell', 'chrome-headless-shell'];
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

const USUAL_PLACES = [
  '/usr/bin/chromium',
  '/usr/bin/google-chrome',
  '/opt/google/chrome/chrome',
  '/snap/bin/chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Long enough for a busy machine. */
const START_TIMEOUT_MS = 120_000;

const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
  '--mute-audio',
  // The address bar's own pages take more CPU than many a test.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,AimEnabled,LensOverlay,MediaRouter,OptimizationHints,Translate',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  // Without these a headless browser says that it has no mouse.
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * The browser in CHROME_PATH, else one on PATH, else one in a usual place, else `undefined`.
 * `needsWindow` leaves out the headless shells, which otherwise come first on PATH.
 */
export function installedBrowser({ env = process.env, usualPlaces = USUAL_PLACES, needsWindow = false } = {}) {
  const { CHROME_PATH, PATH = '' } = env;
  if (CHROME_PATH) {
    if (!isProgram(CHROME_PATH)) throw new Error(`CHROME_PATH is ${CHROME_PATH}, which is not a program.`);
    return CHROME_PATH;
  }
  const folders = PATH.split(path.delimiter).filter(Boolean);
  const onPath = (names) => folders.flatMap((folder) => names.map((name) => path.join(folder, name)));
  return [...onPath(needsWindow ? [] : HEADLESS_SHELLS), ...onPath(NAMES), ...usualPlaces].find(isProgram);
}

/** Puppeteer's launch options for the installed browser, or if there is none (`null`), for the one from npm. */
export async function launchOptions(flags = [], executablePath = installedBrowser()) {
  const args = [...FLAGS, ...flags];
  if (executablePath) return { executablePath, headless: true, args };
  const packaged = await (await import('./packaged-browser.js')).packagedBrowser();
  return { ...packaged, headless: 'shell', args: [...args, ...packaged.args] };
}

/** Starts the browser, for tests and scripts that drive whole pages. */
export async function launch(flags) {
  const { default: puppeteer } = await import('puppeteer-core');
  return puppeteer.launch({ ...(await launchOptions(flags)), timeout: START_TIMEOUT_MS });
}
