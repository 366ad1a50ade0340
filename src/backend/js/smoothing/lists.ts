export function holdsNaN(cells: Float64Array, values: number, count: number): boolean {
  for (let i = values >>> 3, end = i + count; i < end; i++) if (Number.isNaN(cells[i])) return true;
  return false;
}

// biome-ignore format: a line for each argument would hide the loop
export function listRuns(cells: Float64Array, words: Int32Array, samples: number, count: number, lines: number, positions: number, weights: number, even: boolean, step: number, tolerance: number, shortest: number, list: number): number {
  let at = list >>> 2;
  for (let row = 0, start = 0, x = positions >>> 3, w = weights >>> 3; row <= count; row++, x++, w++) {
    const gap = row === count || (weights && cells[w] === 0 ? even : Number.isNaN(cells[(samples >>> 3) + row * lines]));
    const changes = even && row > 0 && ((positions && Math.abs(cells[x] - cells[x - 1] - step) > tolerance) || (weights && cells[w] !== cells[w - 1]));
    if (!gap && !changes) continue;
    if (row - start >= shortest) {
      words[at++] = start;
      words[at++] = row;
    }
    start = gap ? row + 1 : row;
  }
  return (at - (list >>> 2)) >> 1;
}

// biome-ignore format: a line for each argument would hide the loop
export function listWindows(words: Int32Array, start: number, end: number, startStep: number, endStep: number, target: number, output: number, count: number, list: number): void {
  for (let i = 0, at = list >>> 2; i < count; i++) {
    words[at++] = start + i * startStep;
    words[at++] = end + i * endStep;
    words[at++] = target + i;
    words[at++] = output + i;
  }
}
