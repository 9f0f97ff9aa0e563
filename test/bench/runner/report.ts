import type { Workload } from '../workloads/workload.js';

export interface Row {
  library: string;
  ms: number;
  coldMs: number;
  size: number;
  peak?: number;
}

export const megabytes = (bytes?: number) => (bytes === undefined ? '' : `${(bytes / 1e6).toFixed(1)} MB`);
export const milliseconds = (ms: number) => `${ms.toFixed(ms < 10 ? 2 : ms < 100 ? 1 : 0)} ms`;

export function printGoal(figure: string, goal: string, met: boolean): void {
  console.log(`  ${met ? 'met   ' : 'MISSED'}  ${figure}; the target is ${goal}`);
}

/** `ours` is absent when our own run failed. */
export function printRow({ library, ms, coldMs, size, peak }: Row, ours?: Row, volume?: number): void {
  const ratio = ours ? `${(ms / ours.ms).toFixed(1)}x` : '';
  const last = volume ? [`${Math.round(volume / ms / 1000)} MB/s`] : [megabytes(peak), milliseconds(coldMs)];
  const cells = [milliseconds(ms), ratio, `${(size / 1000).toFixed(1)} KB`, ...last];
  console.log(`  ${library.padEnd(12)}${cells.map((cell) => cell.padStart(12)).join('')}`);
}

const least = (rows: Row[], key: 'ms' | 'size' | 'peak') => rows.toSorted((a, b) => a[key] - b[key])[0];

/** The peers that a target is set against. */
export function rivalsOf({ target = {} }: Workload, peers: Row[]): Row[] {
  return typeof target === 'number' ? [least(peers, 'ms')] : peers.filter(({ library }) => library in target);
}

export function printSpeedGoals(workload: Workload, ours: Row, peers: Row[]): void {
  for (const { library, ms } of rivalsOf(workload, peers)) {
    const goal = typeof workload.target === 'number' ? workload.target : workload.target[library];
    printGoal(`${(ms / ours.ms).toFixed(2)} times as fast as ${library}`, `${goal}`, ms / ours.ms >= goal);
  }
}

export function printFootprintGoals({ sizeAllowance }: Workload, ours: Row, peers: Row[]): void {
  const [smallest, leanest] = [least(peers, 'size'), least(peers, 'peak')];
  if (sizeAllowance) {
    const ratio = ours.size / smallest.size;
    printGoal(
      `${ratio.toFixed(3)} times the size of ${smallest.library}'s`,
      `${sizeAllowance}`,
      ratio <= sizeAllowance,
    );
  }
  if (ours.peak && leanest.peak) {
    const ratio = ours.peak / leanest.peak;
    printGoal(`${ratio.toFixed(2)} times the peak memory of ${leanest.library}`, 'below 1', ratio < 1);
  }
}
