import type { Width } from '../../backend/fourier-kernels.js';
import {
  COPY,
  DEINTERLEAVE,
  DEINTERLEAVING_PASS,
  FIRST_PASS,
  HALVE,
  INTERLEAVE,
  INTERLEAVING_PASS,
  LAST_PASS,
  MIRROR,
  MULTIPLY,
  POSTPROCESS,
  PREPROCESS,
  TEMP_BYTES,
} from '../../backend/fourier-steps.js';
import { complexSteps } from './methods.js';
import { passesOf, type Step } from './passes.js';
import { realTable } from './tables.js';

/**
 * What a plan computes: the forward transform of complex values, the bins of real values, or real values from their
 * bins. The inverse complex transform is the forward one with `re` and `im` exchanged on the way in and out.
 */
export type Form = 'complex' | 'real' | 'hermitian';

/** All that a plan depends on, but for the backend. */
export interface Problem {
  readonly form: Form;
  /** The number of points; for real data, the number of real values. */
  readonly size: number;
  readonly width: Width;
  /** How many lines lie side by side, with value j of line q at `j · batch + q`. Above 1, passes alone must serve. */
  readonly batch: number;
  /** Whether complex input is interleaved. */
  readonly interleaved: boolean;
  /** Whether a complex result is. */
  readonly toInterleaved: boolean;
}

export interface FourierPlan {
  readonly steps: readonly Step[];
  /** The index of the step that scales the result, and what it must multiply by beside the caller's scale. */
  readonly scaler: number;
  readonly gain: number;
  /** The bytes of zeros that stand in for an absent part of the input. */
  readonly zeros: number;
  /** The bytes from each of the four buffers to the next. */
  readonly pitch: number;
  /** The bytes of scratch that the plan needs. */
  readonly scratch: number;
}

/** The fewest real values that the vector steps around a half-size transform can take, and be worth taking. */
const MIN_HALVED_SIZE = 16;
const CACHE_LINE = 64;
const PAGE = 4096;

export const binsOf = (size: number): number => Math.floor(size / 2) + 1;
/** The values, real or complex, in a line of the input. */
export const lengthOf = (form: Form, size: number): number => (form === 'hermitian' ? binsOf(size) : size);
/** The same in a line of the result. */
export const resultLengthOf = (form: Form, size: number): number => (form === 'real' ? binsOf(size) : size);

const roundUp = (bytes: number, unit: number): number => Math.ceil(bytes / unit) * unit;

/** Buffers a whole number of pages apart would compete for the same cache sets, so large ones are staggered. */
const pitchOf = (bytes: number): number =>
  bytes < PAGE / 2 ? roundUp(bytes, CACHE_LINE) : roundUp(bytes - CACHE_LINE, PAGE / 2) + 17 * CACHE_LINE;

/** Has the steps read `count` interleaved values, in their first pass if it can. */
function readInterleaved(steps: Step[], count: number): void {
  const [first] = steps;
  if (first.kind === FIRST_PASS && first.radix === 4) steps[0] = { ...first, kind: DEINTERLEAVING_PASS };
  else steps.unshift({ kind: DEINTERLEAVE, count });
}

/** Has the steps write `count` interleaved values, in their last pass if it can. */
function writeInterleaved(steps: Step[], count: number, lanes: number): void {
  const last = steps[steps.length - 1];
  const fuses = lanes > 1 && last.kind === LAST_PASS && (last.radix === 4 || last.radix === 8);
  if (fuses) steps[steps.length - 1] = { ...last, kind: INTERLEAVING_PASS };
  else steps.push({ kind: INTERLEAVE, count });
}

/** The plan for kernels whose vectors have so many `lanes`. */
export function planTransform(problem: Problem, lanes: number): FourierPlan {
  const { form, size, width, batch } = problem;
  // An even number of real values is transformed as half as many complex ones, interleaved.
  const halved = form !== 'complex' && size % 2 === 0 && size >= MIN_HALVED_SIZE && batch === 1;
  const count = halved ? size / 2 : size;
  const wanted = halved ? count : resultLengthOf(form, size);
  const steps = batch > 1 ? (passesOf(count, lanes, batch) as Step[]) : complexSteps(count, wanted, lanes);
  const longest = steps[0].kind === MULTIPLY ? (steps[0].stride as number) : count * batch;

  if (form === 'real' && halved) readInterleaved(steps, count);
  else if (form === 'hermitian') {
    steps.unshift(
      halved ? { kind: PREPROCESS, count, table: realTable(count, lanes) } : { kind: MIRROR, count, stride: batch },
    );
  }
  if (problem.interleaved) readInterleaved(steps, lengthOf(form, size));
  // The transform's last step multiplies in any case, so it applies the scale.
  const scaler = steps.length - 1;
  if (form === 'hermitian' && halved) writeInterleaved(steps, count, lanes);
  else if (form === 'real') {
    steps.push(
      halved ? { kind: POSTPROCESS, count, table: realTable(count, lanes) } : { kind: HALVE, count, stride: batch },
    );
  }
  if (problem.toInterleaved) writeInterleaved(steps, resultLengthOf(form, size), lanes);
  // A lone butterfly may overwrite its input, but a pass of several may not.
  if (steps.length === 1 && batch > 1) steps.push({ kind: COPY, count: longest });

  const pitch = pitchOf((longest + 1) * width);
  const isHalvedReal = form === 'real' && halved;
  return {
    steps,
    scaler,
    gain: isHalvedReal ? 0.5 : 1,
    zeros: isHalvedReal ? 0 : lengthOf(form, size) * batch * width,
    pitch,
    scratch: TEMP_BYTES + 4 * pitch,
  };
}
