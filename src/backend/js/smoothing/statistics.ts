// biome-ignore format: a line for each argument would hide the loop
export function survey(cells: Float64Array, samples: number, weighted: boolean, weights: number, count: number, totalsAt: number): void {
  const totals = totalsAt >>> 3;
  for (let i = 0; i < count; i++) {
    const y = cells[(samples >>> 3) + i];
    if (Number.isNaN(y) || (weighted && cells[(weights >>> 3) + i] === 0)) continue;
    if (y < cells[totals]) cells[totals] = y;
    if (y > cells[totals + 1]) cells[totals + 1] = y;
    cells[totals + 2]++;
  }
}

// biome-ignore format: a line for each argument would hide the loop
export function sumResiduals(cells: Float64Array, samples: number, estimates: number, weighted: boolean, weights: number, leverages: number, variances: number, count: number, scale: number, totals: number): void {
  let squares = 0;
  let freedom = 0;
  let leverage = 0;
  for (let i = 0; i < count; i++) {
    const w = weighted ? cells[(weights >>> 3) + i] : 1;
    const residual = (cells[(samples >>> 3) + i] - cells[(estimates >>> 3) + i]) * scale;
    if (Number.isNaN(residual) || w === 0) continue;
    squares += w * residual * residual;
    if (leverages === 0) continue;
    const own = w * cells[(leverages >>> 3) + i];
    freedom += 1 - 2 * own + w * cells[(variances >>> 3) + i];
    leverage += 1 - own;
  }
  cells.set([squares, freedom, leverage], totals >>> 3);
}

export function toErrors(
  cells: Float64Array,
  estimates: number,
  variances: number,
  count: number,
  noise: number,
): void {
  for (let i = estimates >>> 3, end = i + count, at = variances >>> 3; i < end; i++, at++) {
    if (!Number.isNaN(cells[i])) cells[i] = noise * Math.sqrt(Math.max(cells[at], 0));
  }
}
