// The checks that the transforms share.
import { type Check, show } from '../../core/check.js';
import { overlap } from '../../core/overlap.js';
import { type FloatArray, isFloat32, isFloat64, isNumericArray, readOut, type Samples } from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { checkSignal, MAX_SIZE } from '../signal.js';
import type { Norm } from './types.js';

const NORMS: readonly Norm[] = ['backward', 'ortho', 'forward'];

/** Parts of an `out` that are known to lie apart. Asking arrays where they lie costs as much as a short transform. */
const partners = /* @__PURE__ */ new WeakMap<FloatArray, FloatArray>();

/** Complex input whose lengths have been checked, and whose values have not been looked at. */
export interface CheckedComplex {
  /** The real parts, or all the values if they are interleaved. */
  readonly re: Samples;
  readonly im: Samples | undefined;
  readonly interleaved: boolean;
  /** The number of complex values; 0 if the input was refused. */
  readonly length: number;
  /** The array that decides the type of the result. */
  readonly like: Samples;
}

/** Where complex results go: to the caller's own objects, which may be of a subclass. */
export interface ComplexOut {
  /** The real parts, or all the values if they are interleaved. */
  readonly re: FloatArray;
  readonly im: FloatArray | undefined;
}

interface Fields {
  re?: unknown;
  im?: unknown;
  interleaved?: unknown;
}

const refused = (like: Samples): CheckedComplex => ({ re: [], im: undefined, interleaved: false, length: 0, like });

function refuseBothForms(check: Check, name: string): void {
  check.type(`${name} has both interleaved and re or im: pass either { interleaved } or { re, im }`);
}

function checkInterleaved(check: Check, name: string, { re, im, interleaved }: Fields, most: number): CheckedComplex {
  if (re !== undefined || (im !== undefined && im !== null)) refuseBothForms(check, name);
  const values = checkSignal(check, 'interleaved', interleaved, 2, 2 * most);
  if (values.length % 2 === 0)
    return { re: values, im: undefined, interleaved: true, length: values.length / 2, like: values };
  check.range(`interleaved must have an even length, as it holds pairs of re and im, got ${values.length}`);
  return refused(values);
}

/** From `least` to `most` complex values, as `{ re, im }` or, if `mayInterleave`, as `{ interleaved }`. */
export function checkComplex(
  check: Check,
  name: string,
  value: unknown,
  least: number,
  most: number,
  mayInterleave: boolean,
): CheckedComplex {
  const { re, im, interleaved } = (value ?? {}) as Fields;
  // A small transform feels every call, so good typed arrays are settled first.
  const first = interleaved === undefined ? re : interleaved;
  if (isNumericArray(first) && first.length >= least && first.length <= most) {
    const { length } = first;
    if (interleaved === undefined) {
      if (im === undefined || (isNumericArray(im) && im.length === length)) {
        return { re: first, im, interleaved: false, length, like: im && isFloat32(first) ? im : first };
      }
    } else if (mayInterleave && re === undefined && im === undefined && (length & 1) === 0) {
      return { re: first, im, interleaved: true, length: length >>> 1, like: first };
    }
  }
  return checkEitherForm(check, name, value, least, most, mayInterleave);
}

function checkEitherForm(
  check: Check,
  name: string,
  value: unknown,
  least: number,
  most: number,
  mayInterleave: boolean,
): CheckedComplex {
  const fields: Fields = typeof value === 'object' && value !== null ? value : {};
  if (fields.interleaved !== undefined) {
    if (mayInterleave) return checkInterleaved(check, name, fields, most);
    check.type(`${name} cannot be interleaved on a grid: pass { re, im, shape }`);
    return refused([]);
  }
  if (!('re' in fields)) {
    const others = mayInterleave ? '{ interleaved }, or' : 'or';
    check.type(`${name} must be { re, im }, ${others} { re } for real values, got ${show(value)}`);
    return refused([]);
  }
  const noted = check.count;
  const given = fields.im;
  const re = checkSignal(check, 're', fields.re, least, most);
  const im = given === undefined || given === null ? undefined : checkSignal(check, 'im', given, least, most);
  if (im && im.length !== re.length && check.count === noted) {
    check.range(`re and im must have the same length, got ${re.length} and ${im.length}`);
  }
  return { re, im, interleaved: false, length: re.length, like: im && isFloat32(re) ? im : re };
}

/** The factor that `norm` asks for. */
export function readNorm(check: Check, norm: unknown, inverse: boolean, points: number): number {
  const choice = norm === undefined ? 'backward' : check.choice('norm', norm, NORMS);
  if (choice === 'ortho') return 1 / Math.sqrt(points);
  return (choice === 'backward') === inverse ? 1 / points : 1;
}

/** An optional `out` for `length` complex results of `like`. A `length` of NaN stands for input that was refused. */
export function readComplexOut(
  check: Check,
  out: unknown,
  like: unknown,
  length: number,
  mayInterleave: boolean,
): ComplexOut | undefined {
  if (out === undefined) return undefined;
  const { re, im, interleaved } = (out ?? {}) as Fields;
  // A small transform feels every check, so the usual cases are settled first.
  const single = isFloat32(like);
  if (interleaved === undefined) {
    if (fits(re, single, length) && fits(im, single, length) && (partners.get(re) === im || areApart(re, im)))
      return { re, im };
  } else if (mayInterleave && re === undefined && im === undefined && fits(interleaved, single, 2 * length)) {
    return { re: interleaved, im: undefined };
  }
  explainOut(check, out, like, length, mayInterleave);
  return undefined;
}

function areApart(re: FloatArray, im: FloatArray): boolean {
  if (overlap(re, im)) return false;
  // Views that are cut from a larger array are seldom used twice.
  if (re.byteOffset === im.byteOffset) partners.set(re, im);
  return true;
}

const fits = (array: unknown, single: boolean, length: number): array is FloatArray =>
  (single ? isFloat32(array) : isFloat64(array)) && (array as FloatArray).length === length;

function explainOut(check: Check, out: unknown, like: unknown, length: number, mayInterleave: boolean): void {
  const { re, im, interleaved } = (out ?? {}) as Fields;
  if (interleaved !== undefined) {
    if (!mayInterleave) check.type('out cannot be interleaved on a grid: pass { re, im }');
    else if (re !== undefined || im !== undefined) refuseBothForms(check, 'out');
    else readOut(check, 'out.interleaved', interleaved, like, 2 * length);
  } else if (re === undefined || im === undefined) {
    check.type(
      `out must be { re, im } with both parts${mayInterleave ? ', or { interleaved }' : ''}, got ${show(out)}`,
    );
  } else {
    readOut(check, 'out.re', re, like, length);
    readOut(check, 'out.im', im, like, length);
    if (isNumericArray(re) && isNumericArray(im) && overlap(re, im)) {
      check.range('out.re and out.im share memory: give each an array of its own');
    }
  }
}

/** The number of real values that lines of so many `bins` stand for. NaN if it, or the bins, were refused. */
export function readRealSize(check: Check, option: unknown, spectrum: unknown, bins: number): number {
  if (option !== undefined) return check.integer('size', option, 1, MAX_SIZE);
  if (!(bins > 0)) return Number.NaN;
  const own = (spectrum as { size?: unknown }).size;
  if (own === undefined && bins === 1) return check.refuse('size', undefined, 'size: 1 for a single bin');
  const size = check.integer(
    own === undefined ? 'the size, 2 * (bins - 1),' : 'spectrum.size',
    own ?? 2 * (bins - 1),
    1,
    MAX_SIZE,
  );
  if (size > 0 && binsOf(size) !== bins) {
    check.range(
      `spectrum.size ${size} needs ${binsOf(size)} bins, got ${bins}: pass the size option to cut or pad them`,
    );
  }
  return size;
}

/** The `axes` of a grid of this `shape`, counted from 0; by default all. None if they, or the shape, were refused. */
export function readAxes(check: Check, axes: unknown, shape: readonly number[]): number[] {
  const rank = shape.length;
  if (axes === undefined) return shape.map((_, axis) => axis);
  if (!Array.isArray(axes) && !isNumericArray(axes)) {
    check.type(`axes must be an array such as [-1], got ${show(axes)}`);
    return [];
  }
  if (axes.length === 0) check.range('axes must name at least one axis, got []: leave it out for all of them');
  const found: number[] = [];
  for (let i = 0; i < axes.length && rank > 0; i++) {
    const axis = (check.integer(`axes[${i}]`, axes[i], -rank, rank - 1) + rank) % rank;
    if (Number.isNaN(axis)) return [];
    if (found.includes(axis)) {
      check.range(`axes has axis ${axis} twice, got ${show(axes)}: list each once`);
      return [];
    }
    found.push(axis);
  }
  return found;
}
