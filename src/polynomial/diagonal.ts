import { polynomialEngines } from '../backend/polynomial.js';
import { Scratch } from '../backend/scratch.js';
import { type Backend, type BackendOptions, readBackend } from '../backend/select.js';
import { Check, show } from '../core/check.js';
import type { Owned } from '../core/samples.js';
import { rippleBackward, toBackwardDifferences } from './backward.js';
import { rippleForward, toForwardDifferences } from './differences.js';
import { quotient } from './exact.js';
import { evaluateAt, type Fractions, MAX_EXACT_DEGREE, toFractions } from './rational.js';
import { walk } from './walk.js';

/** Options of every {@link DifferenceDiagonal}. `backend` says where `take` runs. */
export interface DiagonalOptions extends BackendOptions {
  /** Which differences the diagonal holds. Default `'backward'`. */
  direction?: 'backward' | 'forward';
}

/** Options of {@link DifferenceDiagonal.fromCoefficients}. */
export interface CoefficientOptions<T extends number | bigint = number> extends DiagonalOptions {
  /** The first point. Default 0. With BigInt coefficients, a BigInt or a safe integer. */
  start?: T | number;
  /** The spacing of the points, not zero. Default 1. With BigInt coefficients, a BigInt or a safe integer. */
  step?: T | number;
}

interface Settings {
  readonly forward: boolean;
  readonly backend: Backend;
}

type Entry = number | bigint;
type Taken<T extends Entry> = T extends bigint ? bigint[] : Owned<Float64Array>;

const MAX_NUMBERS = 2 ** 30;
const MAX_BIGINTS = 2 ** 24;
/** Values that the kernel makes between copies out, so that its memory stays small and in cache. */
const TILE = 2048;

/**
 * A polynomial held as one diagonal of its difference table, from which each next value takes only additions.
 *
 * BigInt diagonals are exact. A diagonal of numbers starts from exact differences, rounded once. It stays exact while
 * its entries are integers below 2⁵³; otherwise rounding accumulates with every step, so restart a long table now and
 * then with `start`.
 *
 * @example
 * const squares = DifferenceDiagonal.fromCoefficients([0, 0, 1]);
 * squares.take(4); // Float64Array [0, 1, 4, 9]
 * squares.entries; // [2, 7, 16]
 */
export class DifferenceDiagonal<T extends number | bigint = number> {
  private constructor(
    /** Value first. */
    private readonly differences: T[],
    private readonly settings: Settings,
  ) {
    if (typeof settings?.forward !== 'boolean') {
      throw new TypeError('DifferenceDiagonal: use DifferenceDiagonal.fromCoefficients or .fromValues, not new');
    }
  }

  /**
   * The diagonal of `c[0] + c[1]·x + c[2]·x² + …` at `start`. The coefficients are all numbers or all BigInts.
   * @throws TypeError or RangeError unless there are 1 to 1,001 finite coefficients of one kind, and valid options.
   */
  static fromCoefficients(coefficients: ArrayLike<number>, options?: CoefficientOptions): DifferenceDiagonal;
  /** The same for BigInts, where every value is exact. */
  static fromCoefficients(
    coefficients: ArrayLike<bigint>,
    options?: CoefficientOptions<bigint>,
  ): DifferenceDiagonal<bigint>;
  static fromCoefficients(
    coefficients: ArrayLike<Entry>,
    options?: CoefficientOptions<Entry>,
  ): DifferenceDiagonal<Entry> {
    const check = new Check('DifferenceDiagonal.fromCoefficients');
    const terms = readEntries(check, 'coefficients', coefficients);
    const exact = typeof terms[0] === 'bigint';
    const given = check.options(options, ['start', 'step', 'direction', 'backend']);
    const start = readPoint(check, 'start', given.start, 0, exact);
    const step = readPoint(check, 'step', given.step, 1, exact);
    if (Number(step) === 0) check.range(`step must be other than 0, got ${show(step)}`);
    const settings = readOptions(check, given);
    check.done();

    const axis = toFractions([start, step]);
    const points = terms.map((_, i) => axis.numerators[0] + BigInt(i) * axis.numerators[1]);
    const polynomial = toFractions(terms);
    const values = evaluateAt(polynomial.numerators, { numerators: points, denominator: axis.denominator });
    values.denominator *= polynomial.denominator;
    return new DifferenceDiagonal(differencesOf(check, values, exact, settings), settings);
  }

  /**
   * The diagonal at 0 of the polynomial through `p(0), p(1), … p(m)`, which are all numbers or all BigInts.
   * @throws TypeError or RangeError unless there are 1 to 1,001 finite values of one kind, and valid options.
   */
  static fromValues(values: ArrayLike<number>, options?: DiagonalOptions): DifferenceDiagonal;
  /** The same for BigInts, where every value is exact. */
  static fromValues(values: ArrayLike<bigint>, options?: DiagonalOptions): DifferenceDiagonal<bigint>;
  static fromValues(values: ArrayLike<Entry>, options?: DiagonalOptions): DifferenceDiagonal<Entry> {
    const check = new Check('DifferenceDiagonal.fromValues');
    const entries = readEntries(check, 'values', values);
    const settings = readOptions(check, check.options(options, ['direction', 'backend']));
    check.done();
    const exact = typeof entries[0] === 'bigint';
    return new DifferenceDiagonal(differencesOf(check, toFractions(entries), exact, settings), settings);
  }

  /** A copy of the diagonal: the highest difference first, the value last. */
  get entries(): T[] {
    return [...this.differences].reverse();
  }

  /** The polynomial at the current point. */
  get value(): T {
    return this.differences[0];
  }

  /** Moves one point on, and returns the value there. */
  advance(): T {
    rippleOf(this.settings)(this.differences);
    return this.value;
  }

  /**
   * `count` values from the current one on, moving past them: a `Float64Array`, or an array of BigInts.
   * @throws TypeError or RangeError unless `count` is a whole number, at most 2³⁰ for numbers and 2²⁴ for BigInts.
   */
  take(count: number): Taken<T> {
    const exact = typeof this.value === 'bigint';
    const check = new Check('DifferenceDiagonal.take');
    check.integer('count', count, 0, exact ? MAX_BIGINTS : MAX_NUMBERS);
    check.done();
    const values: Entry[] | Float64Array = exact
      ? walk<Entry>(this.differences, rippleOf(this.settings), count)
      : takeNumbers(this.differences as number[], count, this.settings);
    return values as Taken<T>;
  }
}

const rippleOf = ({ forward }: Settings): ((differences: Entry[]) => void) =>
  forward ? rippleForward : rippleBackward;

/** Differences of rounded values would cancel to noise, so these are taken exactly and rounded after. */
function differencesOf(check: Check, values: Fractions, exact: boolean, { forward }: Settings): Entry[] {
  const numerators = (forward ? toForwardDifferences : toBackwardDifferences)(values.numerators);
  if (exact) return numerators;
  const differences = numerators.map((numerator) => quotient(numerator, values.denominator));
  if (!differences.every(Number.isFinite)) {
    check.range('the differences are too large for numbers: scale the polynomial down, or use BigInts');
  }
  check.done();
  return differences;
}

function takeNumbers(differences: number[], count: number, { forward, backend }: Settings): Float64Array {
  const { length } = differences;
  const values = new Float64Array(count);
  const scratch = new Scratch();
  const diagonal = scratch.doubles(length);
  const tile = scratch.doubles(TILE);
  polynomialEngines.borrow(backend, scratch, ({ kernels, heap }) => {
    heap.f64.set(differences, diagonal.address / 8);
    for (let done = 0; done < count; done += TILE) {
      const size = Math.min(TILE, count - done);
      kernels.tabulate(diagonal.address, length - 1, forward, tile.address, size);
      values.set(heap.f64.subarray(tile.address / 8, tile.address / 8 + size), done);
    }
    for (let k = 0; k < length; k++) differences[k] = heap.f64[diagonal.address / 8 + k];
  });
  return values;
}

function readOptions(check: Check, { direction, backend }: DiagonalOptions): Settings {
  return {
    forward: check.choice('direction', direction, ['backward', 'forward']) === 'forward',
    backend: readBackend(check, backend),
  };
}

/** A copy of an array of finite numbers, or of BigInts. */
function readEntries(check: Check, name: string, value: ArrayLike<Entry>): Entry[] {
  if (!Array.isArray(value) && !(ArrayBuffer.isView(value) && 'length' in value)) {
    check.type(`${name} must be an array of numbers or of BigInts, got ${show(value)}`);
    return [];
  }
  if (value.length < 1 || value.length > MAX_EXACT_DEGREE + 1) {
    check.range(`${name} must hold from 1 to ${MAX_EXACT_DEGREE + 1} entries, got ${value.length}`);
    return [];
  }
  const entries = Array.from<Entry>(value);
  const exact = typeof entries[0] === 'bigint';
  const bad = entries.findIndex((entry) => (exact ? typeof entry !== 'bigint' : !Number.isFinite(entry)));
  if (bad >= 0 && exact) check.type(`${name}[${bad}] must be a BigInt, as ${name}[0] is, got ${show(entries[bad])}`);
  else if (bad >= 0) check.finite(`${name}[${bad}]`, entries[bad]);
  return entries;
}

/** `start` or `step`, which are whole where the diagonal is of BigInts. */
function readPoint(check: Check, name: string, value: Entry | undefined, fallback: number, exact: boolean): Entry {
  if (!exact) return check.finite(name, value, fallback);
  if (value === undefined) return fallback;
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return value;
  return check.refuse(name, value, 'a BigInt or a safe integer, as the coefficients are BigInts');
}
