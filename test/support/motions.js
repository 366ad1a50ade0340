// Motions whose truth is known, for judging live filters.
import { noise, uniform } from './signals.js';

const MOVES = [
  { seconds: 0.4, reach: 300, path: (u) => u * u * (3 - 2 * u) },
  { seconds: 2, reach: 40, path: (u) => u },
  { seconds: 3, reach: 70, path: (u) => Math.sin(Math.PI * u) ** 2 * Math.sin(20 * u) },
];

/** A pointer that rests between flicks, drags and waves, with jitter of `sigma`; and the frames at rest and in motion. */
export function pointer({ frames = 6000, rate = 60, sigma = 2, seed = 1 } = {}) {
  const random = uniform(seed);
  const [truth, resting, moving] = [[], [], []];
  for (let k = 0, from = 0; truth.length < frames; k++, from = truth.at(-1)) {
    for (let i = 0; i < 1.5 * rate; i++) (i < 0.6 * rate ? [] : resting).push(truth.push(from) - 1);
    const { seconds, reach, path } = MOVES[k % MOVES.length];
    const [count, distance] = [Math.round(rate * seconds * (0.5 + random())), reach * (0.5 + random()) * (-1) ** k];
    for (let i = 1; i <= count; i++) moving.push(truth.push(from + distance * path(i / count)) - 1);
  }
  const y = noise(truth.length, seed).map((error, i) => truth[i] + sigma * error);
  const errorAt = (indices) => (values) =>
    Math.sqrt(indices.reduce((sum, i) => sum + (values[i] - truth[i]) ** 2, 0) / indices.length);
  return { y, jitter: errorAt(resting), errorInMotion: errorAt(moving) };
}
