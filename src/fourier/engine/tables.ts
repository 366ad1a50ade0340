// The constants that steps read, in the layouts that the kernels in assembly/fourier describe.
import type { FloatArray } from '../../core/samples.js';
import { primitiveRoot } from './primes.js';
import { Roots } from './roots.js';

export interface Table {
  /** Tables with one name hold the same values, so plans share them. */
  readonly name: string;
  readonly length: number;
  fill(values: FloatArray): void;
}

/**
 * The twiddle factors of a pass, in vectors of `lanes` neighbouring p, or none if `count` is 0. The roots of the odd
 * butterfly come first, if `withRoots`.
 */
export function passTable(radix: number, count: number, lanes: number, withRoots: boolean): Table {
  const half = withRoots ? radix >> 1 : 0;
  return {
    name: `pass ${radix} ${count} ${lanes} ${half}`,
    length: 2 * half * half + 2 * (radix - 1) * Math.ceil(count / lanes) * lanes,
    fill(values) {
      let at = 0;
      const own = new Roots(radix);
      for (let k = 1; k <= half; k++) {
        for (let j = 1; j <= half; j++, at += 2) own.write((j * (radix - k)) % radix, values, at, at + 1);
      }
      const roots = new Roots(radix * count);
      for (let next = 0; next < count; next += lanes) {
        const p = Math.min(next, count - lanes);
        for (let k = 1; k < radix; k++, at += 2 * lanes) {
          for (let lane = 0; lane < lanes; lane++) roots.write((p + lane) * k, values, at + lane, at + lanes + lane);
        }
      }
    },
  };
}

/** The twiddle factors of real data: exp(−πik / count) from k = 1 to count / 2, in whole vectors. */
export function realTable(count: number, lanes: number): Table {
  const length = 2 * Math.ceil((count >> 1) / lanes) * lanes;
  return {
    name: `real ${count}`,
    length,
    fill(values) {
      const roots = new Roots(2 * count);
      for (let k = 1, at = 0; at < length; at += 2 * lanes) {
        for (let lane = 0; lane < lanes; lane++) roots.write(k++, values, at + lane, at + lanes + lane);
      }
    },
  };
}

/** Writes exp(−πik² / size) for k < count, with real parts from index 0 and imaginary ones from `im`. */
function writeChirp(size: number, count: number, values: FloatArray, im: number): void {
  const roots = new Roots(2 * size);
  for (let k = 0, square = 0; k < count; k++) {
    roots.write(square, values, k, im + k);
    square = (square + 2 * k + 1) % (2 * size);
  }
}

export function chirpTable(size: number, count: number): Table {
  return {
    name: `chirp ${size} ${count}`,
    length: 2 * count,
    fill: (values) => writeChirp(size, count, values, count),
  };
}

/** The conjugate chirp from 1 − size to bins − 1, wrapped around `padded` points. */
export function filterTable(size: number, bins: number, padded: number): Table {
  return {
    name: `filter ${size} ${bins}`,
    length: 2 * padded,
    fill(values) {
      const [re, im] = [values.subarray(0, padded), values.subarray(padded)];
      writeChirp(size, size, values, padded);
      for (let k = 0; k < size; k++) im[k] = -im[k];
      for (const part of [re, im]) {
        const negative = padded - size + 1;
        part.copyWithin(negative, 1, size).subarray(negative).reverse();
        part.fill(0, bins, negative);
      }
    },
  };
}

/** The powers of a primitive root modulo `prime`, from the 0th. */
export function powerTable(prime: number): Table {
  return {
    name: `powers ${prime}`,
    length: prime - 1,
    fill(values) {
      const root = primitiveRoot(prime);
      for (let q = 0, power = 1; q < prime - 1; q++, power = (power * root) % prime) values[q] = power;
    },
  };
}

/** exp(−2πi·g^−q / prime) for each q, where g is the root of {@link powerTable}. */
export function raderTable(prime: number): Table {
  const count = prime - 1;
  return {
    name: `rader ${prime}`,
    length: 2 * count,
    fill(values) {
      const root = primitiveRoot(prime);
      const roots = new Roots(prime);
      for (let q = count - 1, power = root; q >= 0; q--, power = (power * root) % prime) {
        roots.write(power, values, q, count + q);
      }
    },
  };
}
