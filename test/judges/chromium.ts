import type { Browser } from 'playwright-core';
import { systemProgram } from './system.js';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
];

const LOOPBACK_ONLY = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

export function chromiumPath(): string {
  return systemProgram('CHROMIUM', COMMANDS, 'chromium');
}

/** Headless Chromium that reaches loopback alone. Close it when done. */
export async function launchChromium(args: string[] = []): Promise<Browser> {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: chromiumPath(), args: ['--disable-gpu', ...LOOPBACK_ONLY, ...args] });
}
