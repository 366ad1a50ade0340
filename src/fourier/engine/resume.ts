// Beginning a job costs as much as a short transform, so a run of short transforms is one job.
import type { Backend } from '../../backend/select.js';
import { wasmObstacle } from '../../backend/wasm/load.js';
import { keyOf, type LoadedPlan, loadPlan, loadPlans } from './load.js';
import type { Problem } from './plan.js';

/** A job, which stands while its heap begins no other. That heap is small, and kept in any case. */
interface Run {
  readonly backend: Backend;
  readonly job: number;
  readonly problems: readonly Problem[];
  readonly keys: readonly number[];
  readonly plans: readonly LoadedPlan[];
}

const MAX_SIZE = 2 ** 12;
/** Enough for a loop that goes forwards and back, at two sizes. */
const MAX_PLANS = 4;

let latest: Run | undefined;

/** As `loadPlan`, with no extra scratch. */
export function resumePlan(problem: Problem, backend: Backend): LoadedPlan {
  const run = latest;
  if (run === undefined || run.job !== run.plans[0].heap.jobs || run.backend !== backend)
    return begin(problem, backend);
  const key = keyOf(problem);
  for (let i = 0; i < run.keys.length; i++) if (run.keys[i] === key) return run.plans[i];
  return begin(problem, backend, run.keys.length < MAX_PLANS ? run.problems : undefined);
}

function begin(problem: Problem, backend: Backend, others: readonly Problem[] = []): LoadedPlan {
  latest = undefined;
  if (problem.size > MAX_SIZE) return loadPlan(problem, backend, 0);
  // The problem may come with the caller's arrays, which must not be kept alive.
  const { form, size, width, batch, interleaved, toInterleaved } = problem;
  const problems = [{ form, size, width, batch, interleaved, toInterleaved }, ...others];
  const plans = loadPlans(problems, backend, 0);
  const { heap } = plans[0];
  // A call that had to make do with JavaScript must try WebAssembly again, unless that is ruled out.
  const isSettled = backend === 'js' || heap.memory !== undefined || wasmObstacle() !== undefined;
  if (isSettled) latest = { backend, job: heap.jobs, problems, keys: problems.map(keyOf), plans };
  return plans[0];
}
