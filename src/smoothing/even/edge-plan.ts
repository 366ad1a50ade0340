import type { Design } from '../../polynomial/design.js';

/** Whether the three-term recurrence is accurate enough. It loses digits like exp(degree² / window). */
export const recurrenceIsSound = ({ window, degree }: Design): boolean => degree * degree <= 6 * window;

/** The table of the `fitEdge` kernel for a step of 1: the recurrence's β, then projections → derivative coefficients. */
export function planEdge({ window, degree, derivative, lowest = 0 }: Design): Float64Array {
  const terms = degree + 1;
  const unit = 2 / window;
  const betas = Array.from(
    { length: terms },
    (_, k) => ((window * window - k * k) * (k * unit) ** 2) / (4 * k * k - 1),
  );

  // series[k] is pₖ⁽ᵈ⁾ as a Gram series, from pₖ₊₁⁽ᵈ⁾ = x·pₖ⁽ᵈ⁾ + d·pₖ⁽ᵈ⁻¹⁾ − βₖ·pₖ₋₁⁽ᵈ⁾ and x·pₙ = pₙ₊₁ + βₙ·pₙ₋₁.
  let series: number[][] = betas.map((_, k) => betas.map((_, n) => (n === k ? 1 : 0)));
  for (let d = 1; d <= Math.min(derivative, terms); d++) {
    const lower = series;
    series = [betas.map(() => 0)];
    for (let k = 0; k < degree; k++) {
      const timesX = (n: number): number => (series[k][n - 1] ?? 0) + (betas[n + 1] ?? 0) * (series[k][n + 1] ?? 0);
      series.push(betas.map((_, n) => timesX(n) + d * lower[k][n] - betas[k] * (series[k - 1]?.[n] ?? 0)));
    }
  }

  const table = new Float64Array(terms * (terms + 1));
  table.set(betas);
  // x moves by 2·unit for each sample, and the kernel's projections carry a factor of unit.
  let factor = (2 * unit) ** Math.min(derivative, terms) / 2;
  for (let k = 0; k < terms; k++) {
    if (k > 0) factor /= betas[k];
    for (let n = 0; k >= lowest && n < terms; n++) table[terms * (n + 1) + k] = series[k][n] * factor;
  }
  return table;
}
