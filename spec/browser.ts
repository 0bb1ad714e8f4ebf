import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const REMEDY = 'Install Chromium, or set CHROMIUM_PATH to its executable.';

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function findChromium(): string | undefined {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  if (CHROMIUM_PATH) return CHROMIUM_PATH;
  const folders = PATH.split(delimiter).filter(Boolean);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

/** Starts a headless Chromium: the one at `CHROMIUM_PATH`, or else the first on `PATH`. The caller closes it. */
export async function launchBrowser(): Promise<Browser> {
  const executablePath = findChromium();
  if (executablePath === undefined) throw new Error(`No browser was found. ${REMEDY}`);
  const { chromium } = require('playwright-core') as typeof import('playwright-core');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** A `describe` for specs that call `launchBrowser`. With no browser it skips them and says so, unless `REQUIRE_BROWSER=1`. */
export function describeInBrowser(name: string, specs: () => void): void {
  if (findChromium() !== undefined || process.env.REQUIRE_BROWSER === '1') return describe(name, specs);
  process.stderr.write(`Skipped "${name}": no browser was found. ${REMEDY}\n`);
  describe.skip(name, specs);
}
