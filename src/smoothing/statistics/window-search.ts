const COARSE = 1.3;
const FINE = 1.05;

/** A way to judge windows. */
export interface Criterion<Trial extends { readonly window: number }> {
  /** Nothing, if the window leaves no residual to judge by. */
  measure(window: number): Trial | undefined;
  isBetter(trial: Trial, best: Trial): boolean;
  /** Whether bias has set in so far that no wider window can win. */
  isHopeless(trial: Trial, best: Trial): boolean;
}

/** Odd windows from `least` to `most`, each about `ratio` times the last. */
function ladder(least: number, most: number, ratio: number): number[] {
  const windows: number[] = [];
  const last = (Math.floor(most) - 1) | 1;
  for (let window = Math.ceil(least) | 1; window < last; window = Math.max(window + 2, (window * ratio) | 1))
    windows.push(window);
  return last >= least ? [...windows, last] : [most];
}

/** Tries ever wider windows from `least` to `most`, and then finer steps about the best. */
export function searchWindows<Trial extends { readonly window: number }>(
  criterion: Criterion<Trial>,
  least: number,
  most: number,
): Trial | undefined {
  let best: Trial | undefined;
  const climb = (windows: readonly number[]): void => {
    for (const window of windows) {
      const trial = window === best?.window ? undefined : criterion.measure(window);
      if (!trial) continue;
      if (best && window > best.window && criterion.isHopeless(trial, best)) return;
      if (!best || criterion.isBetter(trial, best)) best = trial;
    }
  };
  climb(ladder(least, most, COARSE));
  if (best && best.window % 2 === 1)
    climb(ladder(Math.max(least, best.window / COARSE), Math.min(most, best.window * COARSE), FINE));
  if (!best) climb([most]);
  return best;
}
