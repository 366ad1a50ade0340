import { Bench } from 'tinybench';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A function that repeats `run` often enough to outlast the clock's resolution, and that number of repeats. */
function batched(run) {
  let repeats = 1;
  const batch = () => {
    for (let i = 0; i < repeats; i++) run();
  };
  const isLongEnough = () => {
    const start = performance.now();
    batch();
    return performance.now() - start > 1;
  };
  // Twice, since one pause makes any batch look long.
  while (!(isLongEnough() && isLongEnough())) repeats *= 2;
  return { batch, repeats };
}

/** A function that calls `run` for so many milliseconds, and gives the median milliseconds per call. */
function timerOf({ name, run, async = false }) {
  let batching = { batch: run, repeats: 1 };
  let calls = 0;
  return async (time) => {
    // Cold code is slow, so the repeats are counted once it has warmed up.
    if (!async && calls++ === 1) batching = batched(run);
    const { batch, repeats } = batching;
    const [task] = await new Bench({ time, iterations: 1, warmup: false, throws: true })
      .add(name, batch, { async })
      .run();
    return task.result.latency.p50 / repeats;
  };
}

/**
 * Times the contenders of one group in interleaved rounds, so that the machine's moods touch them alike.
 * Each is `{ name, run, items, error?, tolerance?, async?, timer? }`. One whose `error(run())` passes its tolerance is
 * never timed, and one that runs in another process brings its own timer.
 * Returns `{ name, items, error, rounds }` for each, with the median milliseconds per call in each round.
 */
export async function measure(contenders, { rounds, milliseconds }) {
  const entries = [];
  for (const contender of contenders) {
    const { name, run, items, error, tolerance, timer = timerOf(contender) } = contender;
    const answer = await run();
    const found = await error?.(answer);
    if (error && !(found <= tolerance)) throw new Error(`${name} is wrong: error ${found}, allowed ${tolerance}`);
    if (rounds > 0) await timer(milliseconds);
    entries.push({ timer, result: { name, items, error: found, rounds: [] } });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { timer, result } of entries) result.rounds.push(await timer(milliseconds));
  }
  return entries.map((entry) => entry.result);
}
