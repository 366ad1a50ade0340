const COARSE = 1.3;
const FINE = 1.05;
/** A score is steady enough to leap by only where the signal is this many windows long. */
const LEAP_SAMPLES = 400;

/** A way to judge windows. */
export interface Criterion<Trial extends { readonly window: number }> {
  /** Nothing, if the window leaves no residual to judge by. */
  measure(window: number): Trial | undefined;
  isBetter(trial: Trial, best: Trial): boolean;
  /** Whether bias has set in so far that no wider window can win. */
  isHopeless(trial: Trial, best: Trial): boolean;
  /** Whether a wider trial beats the best so plainly that those between need not be measured. */
  overtakes?(trial: Trial, best: Trial): boolean;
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
  const trials = new Map<number, Trial | undefined>();
  const trialAt = (window: number): Trial | undefined => {
    if (!trials.has(window)) trials.set(window, criterion.measure(window));
    return trials.get(window);
  };
  const climb = (windows: readonly number[], leapsBelow = 0): void => {
    for (let k = 0; k < windows.length; k++) {
      const ahead = best && best.window === windows[k - 1] && windows[k + 1] < leapsBelow && trialAt(windows[k + 1]);
      if (best && ahead && criterion.overtakes?.(ahead, best)) k++;
      const trial = trialAt(windows[k]);
      if (!trial) continue;
      if (best && trial.window > best.window && criterion.isHopeless(trial, best)) return;
      if (!best || criterion.isBetter(trial, best)) best = trial;
    }
  };
  const coarse = ladder(least, most, COARSE);
  climb(coarse, criterion.overtakes ? most / LEAP_SAMPLES : 0);
  // A window that was leapt over may still win if the climb ended soon after it.
  const reached = best?.window ?? 0;
  climb(coarse.filter((window) => window < reached && window > reached / COARSE ** 4));
  if (best && best.window % 2 === 1)
    climb(ladder(Math.max(least, best.window / COARSE), Math.min(most, best.window * COARSE), FINE));
  if (!best) climb([most]);
  return best;
}
