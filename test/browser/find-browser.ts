import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/**
 * The first two are pages of the browser's own, which it would build for every test at more cost than ours. This list
 * takes the place of Playwright's, so the rest keep what that turned off: calls to the network, and delays in painting.
 */
const DISABLED_FEATURES = [
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'AimEnabled', 'LensOverlay', 'MediaRouter', 'OptimizationHints'],
  ...[
    'NetworkTimeServiceQuerying',
    'PreconnectToSearch',
    'HttpsUpgrades',
    'PaintHolding',
    'DestroyProfileOnBrowserClose',
  ],
];

export const BROWSER_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-gpu',
  `--disable-features=${DISABLED_FEATURES.join()}`,
];

/** `MEGABRIDGE_BROWSER` (a path, or `bundled`), else an installed Chrome, else the Linux Chromium that npm installed. */
export async function findBrowser(): Promise<string> {
  const wanted = process.env.MEGABRIDGE_BROWSER;
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = wanted ?? [...onPath, ...PLACES].find(existsSync);
  if (installed && installed !== 'bundled') return installed;
  // The package unpacks the system libraries that its browser needs only where it believes there are none.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  return (await import('@sparticuz/chromium')).default.executablePath();
}
