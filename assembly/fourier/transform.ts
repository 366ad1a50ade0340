// Runs a plan that lies in memory, so that any number of transforms take one call from JavaScript.
import {
  ABSENT,
  CONVOLVE,
  COPY,
  DEINTERLEAVE,
  DEINTERLEAVING_PASS,
  FIRST_PASS,
  GATHER,
  HALVE,
  HEADER_BYTES,
  INTERLEAVE,
  INTERLEAVING_PASS,
  LAST_PASS,
  MIRROR,
  MULTIPLY,
  NARROW_PASS,
  PASS,
  PLAN_PITCH,
  PLAN_STEPS,
  PLAN_WIDTH,
  PLAN_ZEROS,
  POSTPROCESS,
  PREPROCESS,
  SCATTER,
  STEP_BYTES,
  STEP_COUNT,
  STEP_KIND,
  STEP_SCALES,
  STEP_STRIDE,
  STEP_SWAPS,
  STEP_TABLE,
  TEMP_BYTES,
} from '../../src/backend/fourier-steps';
import { copyBlock } from './blocks';
import { areExchanged, deinterleave, interleave } from './interleave';
import { multiply } from './multiply';
import { deinterleavingPass, firstPass, interleavingPass, lastPass, narrowPass, pass } from './passes';
import { convolve, gather, scatter } from './rader';
import { halve, mirror, postprocess, preprocess } from './real';
import { splat } from './vector';

function runStep<T>(step: usize, temp: usize, re: usize, im: usize, toRe: usize, toIm: usize, scale: v128): void {
  const kind = load<i32>(step, STEP_KIND);
  if (kind === PASS) pass<T>(step, temp, re, im, toRe, toIm, scale);
  else if (kind === DEINTERLEAVING_PASS) deinterleavingPass<T>(step, re, im, toRe, toIm);
  else if (kind === LAST_PASS) lastPass<T>(step, temp, re, im, toRe, toIm, scale);
  else if (kind === INTERLEAVING_PASS) interleavingPass<T>(step, temp, re, im, toRe, toIm, scale);
  else if (kind === FIRST_PASS) firstPass<T>(step, temp, re, im, toRe, toIm);
  else if (kind === NARROW_PASS) narrowPass<T>(step, temp, re, im, toRe, toIm, scale);
  else runOther<T>(step, temp, re, im, toRe, toIm, scale);
}

/** The steps that are not passes. */
function runOther<T>(step: usize, temp: usize, re: usize, im: usize, toRe: usize, toIm: usize, scale: v128): void {
  const kind = load<i32>(step, STEP_KIND);
  const count = load<usize>(step, STEP_COUNT);
  const stride = load<usize>(step, STEP_STRIDE);
  const table = load<usize>(step, STEP_TABLE);
  if (kind === POSTPROCESS) postprocess<T>(count, table, re, im, toRe, toIm);
  else if (kind === PREPROCESS) preprocess<T>(count, table, re, im, toRe, toIm);
  else if (kind === DEINTERLEAVE) {
    if (areExchanged<T>(re, im)) deinterleave<T>(count, im, toIm, toRe);
    else deinterleave<T>(count, re, toRe, toIm);
  } else if (kind === INTERLEAVE) {
    if (areExchanged<T>(toRe, toIm)) interleave<T>(count, im, re, toIm, scale);
    else interleave<T>(count, re, im, toRe, scale);
  } else if (kind === HALVE) halve<T>(count, stride, re, im, toRe, toIm);
  else if (kind === MIRROR) mirror<T>(count, stride, re, im, toRe, toIm);
  else if (kind === MULTIPLY) multiply<T>(count, stride, table, re, im, toRe, toIm, scale);
  else if (kind === GATHER) gather<T>(count, table, temp, re, im, toRe, toIm);
  else if (kind === CONVOLVE) convolve<T>(count, table, temp, re, im, toRe, toIm);
  else if (kind === SCATTER) scatter<T>(count, table, temp, re, im, toRe, toIm, v128.extract_lane<T>(scale, 0));
  else if (kind === COPY) copyBlock<T>(2, count, re, im - re, toRe, toIm - toRe);
}

/** One transform. If the last step is left `unfinished`, its input lies in the second pair of buffers. */
export function runPlan<T>(
  plan: usize,
  scratch: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
  scale: v128,
  unfinished: usize,
): void {
  const pitch = load<usize>(plan, PLAN_PITCH);
  const buffers = scratch + TEMP_BYTES;
  let left = load<usize>(plan, PLAN_STEPS);
  let x = re;
  let y = im;
  if (re === (ABSENT as usize) || im === (ABSENT as usize)) {
    // The first step does not write this buffer, and the other part may lie in the one before it.
    const zeros = buffers + ((left & 1) * 2 + 1) * pitch;
    if (re === (ABSENT as usize)) x = zeros;
    else y = zeros;
    if (load<usize>(plan, PLAN_ZEROS) > 0) memory.fill(zeros, 0, load<usize>(plan, PLAN_ZEROS));
  }
  for (let step = plan + HEADER_BYTES; left > unfinished; step += STEP_BYTES) {
    left--;
    const toX = left > 0 ? buffers + (left & 1) * 2 * pitch : toRe;
    const toY = left > 0 ? toX + pitch : toIm === (ABSENT as usize) ? buffers + pitch : toIm;
    const swaps = load<bool>(step, STEP_SWAPS);
    const factor = load<bool>(step, STEP_SCALES) ? scale : splat<T>(1);
    inline.always(runStep<T>(step, scratch, swaps ? y : x, swaps ? x : y, toX, toY, factor));
    x = toX;
    y = toY;
  }
}

function shift(address: usize, bytes: usize): usize {
  return address === (ABSENT as usize) ? address : address + bytes;
}

export function transform(
  plan: usize,
  scratch: usize,
  lines: usize,
  re: usize,
  im: usize,
  distance: usize,
  toRe: usize,
  toIm: usize,
  toDistance: usize,
  scale: f64,
): void {
  const single = load<i32>(plan, PLAN_WIDTH) === 4;
  for (let left = lines, at: usize = 0, to: usize = 0; left > 0; left--, at += distance, to += toDistance) {
    const x = shift(re, at);
    const y = shift(im, at);
    if (single) inline.always(runPlan<f32>(plan, scratch, x, y, toRe + to, shift(toIm, to), splat<f32>(scale), 0));
    else inline.always(runPlan<f64>(plan, scratch, x, y, toRe + to, shift(toIm, to), splat<f64>(scale), 0));
  }
}
