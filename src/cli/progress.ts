import { harmless, shorten } from '../render/text';
import type { Job } from '../service/job';
import { printAside, showPath, terminalAt } from './terminal';

const BAR_CELLS = 24;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Draws on standard error if that is a terminal, and leaves nothing behind. A short job never shows it. */
export function progressBar(): Job {
  const terminal = terminalAt(2);
  if (!terminal || process.env.TERM === 'dumb') return {};
  let drawnAt = performance.now();
  return {
    onProgress(done, total, path) {
      if (done === total) return printAside(CLEAR_LINE);
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const bar = '█'.repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, '░');
      printAside(
        CLEAR_LINE + shorten(`${bar} ${done}/${total} ${harmless(showPath(path))}`, (terminal.columns || 80) - 1),
      );
    },
  };
}
