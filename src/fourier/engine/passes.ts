// Which Stockham passes a length gets, and in what order.
import { FIRST_PASS, LAST_PASS, NARROW_PASS, PASS } from '../../backend/fourier-steps.js';
import { passTable, type Table } from './tables.js';

/** One trip over the data. backend/fourier-steps.ts says what each kind does. */
export interface Step {
  readonly kind: number;
  readonly count: number;
  readonly radix?: number;
  readonly stride?: number;
  readonly table?: Table;
  /** Steps that replace the filled table by its transform, divided by its length. */
  readonly prepare?: readonly Step[];
  /** Whether the step reads real parts as imaginary ones, and the reverse. */
  readonly swap?: boolean;
}

/** Lengths with a larger prime factor always use a convolution. */
const MAX_RADIX = 127;
/** Passes up to these radices are always quicker than a convolution. */
const QUICK_PRIMES = [2, 3, 5, 7, 11, 13];

export function hasQuickPasses(size: number): boolean {
  let rest = size;
  for (const prime of QUICK_PRIMES) while (rest % prime === 0) rest /= prime;
  return rest === 1;
}

/** The radices for `twos` factors of 2, of which at least `leading` go to a first pass of radix 4. */
function evenRadices(twos: number, leading: number, hasRadix8: boolean): number[] {
  const rest = twos - leading;
  let eights = hasRadix8 && rest >= 3 ? Math.floor(rest / 3) : 0;
  // 4 · 4 is quicker than 8 · 2.
  if (eights > 0 && rest % 3 === 1) eights--;
  const others = twos - 3 * eights;
  return [...Array(others >> 1).fill(4), ...Array(eights).fill(8), ...Array(others & 1).fill(2)];
}

/** The radices of the passes, in order, for `batch` lines side by side. None if a prime factor is too large. */
function radicesOf(size: number, lanes: number, batch: number): number[] | undefined {
  if (size === 1) return [1];
  const twos = 31 - Math.clz32(size & -size);
  const odd: number[] = [];
  let rest = size >> twos;
  for (let factor = 3; factor <= MAX_RADIX && rest > 1; factor += 2) {
    for (; rest % factor === 0; rest /= factor) odd.push(factor);
  }
  if (rest > 1) return undefined;

  // Radix 8 exists only for vectors, and only where the stride fills one. In a first pass that takes a batch.
  const batchFillsVector = batch >= lanes;
  const even = evenRadices(twos, batchFillsVector ? 0 : 2, lanes > 1);
  // The first radix sets the stride of the second pass, so it should fill a vector.
  const evenFillsVector = (even[0] ?? 1) * batch >= lanes;
  if (evenFillsVector || odd.length === 0) return [...even, ...odd];
  const largest = odd.pop() as number;
  const threesMustPair = largest * batch < lanes && odd.length > 0;
  return [threesMustPair ? largest * (odd.pop() as number) : largest, ...even, ...odd];
}

function kindOf(count: number, stride: number, lanes: number): number {
  if (stride >= lanes) return count > 1 ? PASS : LAST_PASS;
  return stride === 1 && count >= lanes ? FIRST_PASS : NARROW_PASS;
}

/** The passes of a complex transform. Lines side by side are the same passes with every stride `batch` times as long. */
export function passesOf(size: number, lanes: number, batch = 1): Step[] | undefined {
  let done = 1;
  return radicesOf(size, lanes, batch)?.map((radix) => {
    const stride = done * batch;
    done *= radix;
    const count = size / done;
    const kind = kindOf(count, stride, lanes);
    const general = radix % 2 === 1 && (radix > 5 || lanes === 1 || kind === NARROW_PASS);
    const table = passTable(radix, kind === LAST_PASS ? 0 : count, kind === FIRST_PASS ? lanes : 1, general);
    return { kind, radix, count, stride, table };
  });
}
