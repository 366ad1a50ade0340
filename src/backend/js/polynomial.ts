import type { Heap } from '../heap.js';

/** The plain twins of assembly/polynomial. */
export function polynomialKernels({ f64 }: Heap) {
  return {
    tabulate(diagonal: number, degree: number, forward: boolean, out: number, count: number): void {
      const value = diagonal >>> 3;
      const constant = f64[value + degree];
      for (let i = out >>> 3, end = i + count; i < end; i++) {
        f64[i] = f64[value];
        let higher = constant;
        for (let entry = value + degree - 1; entry >= value; entry--) {
          const old = f64[entry];
          const sum = old + higher;
          f64[entry] = sum;
          higher = forward ? old : sum;
        }
      }
    },

    foldedSum(diagonal: number, later: number, earlier: number, sign: number, pivot: number, count: number): number {
      const value = diagonal >>> 3;
      let weight = f64[value];
      let first = f64[value + 1];
      let second = f64[value + 2];
      let third = f64[value + 3];
      let fourth = f64[value + 4];
      const fifth = f64[value + 5];
      let sum = 0;
      for (let up = later >>> 3, down = earlier >>> 3, end = up + count; up < end; up++, down--) {
        sum += weight * (f64[up] - pivot + sign * (f64[down] - pivot));
        fourth += fifth;
        third += fourth;
        second += third;
        first += second;
        weight += first;
      }
      return sum;
    },
  };
}
