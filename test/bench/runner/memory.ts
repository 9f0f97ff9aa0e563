import { existsSync, readFileSync } from 'node:fs';

/** The most resident memory that a process has had. Only Linux tells it for another process. */
export function peakBytes(pid: number): number | undefined {
  const status = `/proc/${pid}/status`;
  // Linux's maxRSS starts at the size of the parent process, so its own record comes first.
  if (existsSync(status)) return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) * 1024;
  return pid === process.pid ? process.resourceUsage().maxRSS * 1024 : undefined;
}
