import { median } from './measure.mjs';

/**
 * Evaluates a ratio `{ label, pairs, perItem?, atLeast?, atMost? }` in each round: the geometric mean over its pairs of
 * contender names of the first one's time over the second's. Throws if it names one that did not run.
 */
export function evaluateRatio({ pairs, perItem, ...ratio }, results) {
  const timesOf = (name) => {
    const result = results.find((each) => each.name === name);
    if (!result) throw new Error(`The ratio '${ratio.label}' names '${name}', which is not a contender`);
    return result.rounds.map((time) => time / (perItem ? result.items : 1));
  };
  const times = pairs.map((pair) => pair.map(timesOf));
  const rounds = times[0][0].map(
    (_, round) =>
      times.reduce((product, [over, under]) => (product * over[round]) / under[round], 1) ** (1 / times.length),
  );
  const value = median(rounds);
  const met = value >= (ratio.atLeast ?? 0) && value <= (ratio.atMost ?? Infinity);
  return { ...ratio, value, low: Math.min(...rounds), high: Math.max(...rounds), met };
}
