/**
 * Sweeps the diagonal at `state` over `count` samples, `stride` apart, less the value at `pivotAt`. After each, `target`
 * gets the diagonal's value plus one of `partials`, and both move on by their strides. Orders up to 5 stay in variables.
 * Every place is an index into `cells`.
 */
// biome-ignore format: a line for each argument would hide the loop
export function sweep(cells: Float64Array, c: number, order: number, state: number, pivotAt: number, source: number, stride: number, count: number, partials: number, partialStride: number, target: number, targetStride: number): void {
  const pivot = cells[pivotAt];
  // `| 0` lets the compiler keep indices in integer registers, with no overflow checks.
  const step = stride | 0;
  const partialStep = partialStride | 0;
  const toStep = targetStride | 0;
  let from = source | 0;
  let partial = partials | 0;
  let to = target | 0;
  if (order > 5) {
    for (let i = 0; i < count; i++, from += step, partial += partialStep, to += toStep) {
      const y = cells[from] - pivot;
      for (let k = 0; k < order; k++) cells[state + k] += cells[state + k + 1] + cells[c + k] * y;
      cells[state + order] += cells[c + order] * y;
      cells[to] = cells[state] + cells[partial];
    }
    return;
  }
  // Missing orders are padded with zeros, so that two loops serve all five.
  const c0 = cells[c];
  const c1 = cells[c + 1];
  const c2 = order > 1 ? cells[c + 2] : 0;
  let s0 = cells[state];
  let s1 = cells[state + 1];
  let s2 = order > 1 ? cells[state + 2] : 0;
  if (order <= 2 && partialStep === 0) {
    // A sweep that stays at one partial sum stays at the empty one.
    for (let i = 0; i < count; i++, from = (from + step) | 0, to = (to + toStep) | 0) {
      const y = cells[from] - pivot;
      s0 += s1 + c0 * y;
      s1 += s2 + c1 * y;
      s2 += c2 * y;
      cells[to] = s0;
    }
  } else if (order <= 2) {
    for (let i = 0; i < count; i++, from = (from + step) | 0, partial = (partial + partialStep) | 0, to = (to + toStep) | 0) {
      const y = cells[from] - pivot;
      s0 += s1 + c0 * y;
      s1 += s2 + c1 * y;
      s2 += c2 * y;
      cells[to] = s0 + cells[partial];
    }
  } else {
    const c3 = cells[c + 3];
    const c4 = order > 3 ? cells[c + 4] : 0;
    const c5 = order > 4 ? cells[c + 5] : 0;
    let s3 = cells[state + 3];
    let s4 = order > 3 ? cells[state + 4] : 0;
    let s5 = order > 4 ? cells[state + 5] : 0;
    for (let i = 0; i < count; i++, from = (from + step) | 0, partial = (partial + partialStep) | 0, to = (to + toStep) | 0) {
      const y = cells[from] - pivot;
      s0 += s1 + c0 * y;
      s1 += s2 + c1 * y;
      s2 += s3 + c2 * y;
      s3 += s4 + c3 * y;
      s4 += s5 + c4 * y;
      s5 += c5 * y;
      cells[to] = s0 + cells[partial];
    }
    cells[state + 3] = s3;
    if (order > 3) cells[state + 4] = s4;
    if (order > 4) cells[state + 5] = s5;
  }
  cells[state] = s0;
  cells[state + 1] = s1;
  if (order > 1) cells[state + 2] = s2;
}
