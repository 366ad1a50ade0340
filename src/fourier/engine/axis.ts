// Transforms every line along one axis of a grid. It takes a range of lines, so that threads can share the grid.
import type { Width } from '../../backend/fourier-kernels.js';
import { ABSENT } from '../../backend/fourier-steps.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { type LoadedPlan, loadPlan, sharedHeap } from './load.js';
import { hasQuickPasses } from './passes.js';
import { type Form, lengthOf, resultLengthOf } from './plan.js';
import { addressOf, type Operation, widthOf } from './transform.js';

/**
 * The transforms along the middle axis of a grid of `[slabs, size, lines]`. Each part of the result either is a part of
 * the input, with lines of the same length, or overlaps none.
 */
export interface AxisTransform extends Operation {
  readonly form: Form;
  readonly size: number;
  readonly slabs: number;
  readonly lines: number;
}

/** How lines reach the kernels: `strip` of them at a time, of which `batch` lie side by side. */
interface Schedule {
  readonly width: Width;
  readonly batch: number;
  readonly strip: number;
  /** The bytes from line to line of a strip, or from value to value if they lie side by side. */
  readonly pitch: number;
  /** The bytes of each part of a strip; 0 if lines run where they lie. */
  readonly bytes: number;
}

/** Addresses of `re`, `im`, `toRe` and `toIm`. */
type Parts = readonly number[];

/** Small slabs are copied in tiles that stay in the cache. */
const TILE_BYTES = 2 ** 14;
/** Lines side by side fill about this much of each buffer. */
const BATCH_BYTES = 2 ** 12;
/** Columns are turned into rows in strips of four cache lines. */
const STRIP_BYTES = 256;
/** The most of each part that is copied in at once for its columns. */
const BAND_BYTES = 2 ** 27;
/** Longer columns, side by side, would leave the cache. */
const MAX_BATCHED_SIZE = 1024;

/** Whether lines are quicker side by side, one in each lane, than one after another. */
function runSideBySide({ form, size, slabs, lines }: AxisTransform): boolean {
  if (size > MAX_BATCHED_SIZE || slabs * lines < 4 || !hasQuickPasses(size)) return false;
  // Side by side, real lines forgo the half-size transform.
  if (form !== 'complex' && size % 2 === 0) return size < 32 || (size < 128 && size % 8 !== 0);
  // Columns already lie side by side. Rows must be transposed, which pays if they would not fill their vectors.
  return lines > 1 || size < 16 || (size < 128 && size % 4 !== 0);
}

/** It depends on the whole grid and not on the range, so every way to share a grid gives the same numbers. */
function scheduleOf(job: AxisTransform): Schedule {
  const { size, slabs, lines } = job;
  const width = widthOf(job.toRe);
  if (runSideBySide(job)) {
    const most = (Math.max(1, Math.floor(BATCH_BYTES / (64 * size))) * 64) / width;
    const batch = lines > 1 && lines <= 2 * most ? lines : Math.min(most, lines > 1 ? lines : slabs);
    return { width, batch, strip: batch, pitch: batch * width, bytes: size * batch * width };
  }
  const strip = Math.min(lines, STRIP_BYTES / width, Math.ceil(BAND_BYTES / (size * width)));
  // An odd number of cache lines, so that the lines fall in different sets.
  const pitch = (Math.ceil((size * width) / 64) | 1) * 64;
  return { width, batch: 1, strip, pitch, bytes: lines > 1 ? strip * pitch : 0 };
}

const shift = (address: number, bytes: number): number => (address === ABSENT ? ABSENT : address + bytes);
const shiftParts = (parts: Parts, bytes: number, toBytes: number): Parts =>
  parts.map((address, i) => shift(address, i < 2 ? bytes : toBytes));

/** Runs the lines of one axis that lie in a heap. */
class AxisRunner {
  private readonly length: number;
  private readonly toLength: number;
  private readonly stripRe: number;
  private readonly stripIm: number;

  constructor(
    private readonly job: AxisTransform,
    private readonly schedule: Schedule,
    private readonly plan: LoadedPlan,
  ) {
    this.length = lengthOf(job.form, job.size);
    this.toLength = resultLengthOf(job.form, job.size);
    this.stripRe = plan.heap.allocate(schedule.bytes);
    this.stripIm = plan.heap.allocate(schedule.bytes);
  }

  /** Transforms the first `count` lines of each of `slabs`, in a grid with `lines` to a slab. */
  run(parts: Parts, slabs: number, count: number, lines: number): void {
    const { width, batch } = this.schedule;
    const [re, im, toRe, toIm] = parts;
    const distance = this.length * lines * width;
    const toDistance = this.toLength * lines * width;
    if (lines === batch && count === lines) this.transform(slabs, re, im, distance, toRe, toIm, toDistance);
    else if (this.job.lines === 1) this.runStrips(parts, slabs, distance, toDistance, 0);
    else {
      for (let slab = 0; slab < slabs; slab++) {
        this.runStrips(shiftParts(parts, slab * distance, slab * toDistance), count, width, width, lines * width);
      }
    }
  }

  /** Lines start a `distance` apart. They are columns if their values have a `stride`, and rows if that is 0. */
  private runStrips(
    [re, im, toRe, toIm]: Parts,
    count: number,
    distance: number,
    toDistance: number,
    stride: number,
  ): void {
    const { length, toLength, stripRe, stripIm } = this;
    const { width, batch, strip, pitch } = this.schedule;
    const { kernels } = this.plan;
    const move = stride > 0 && batch > 1 ? kernels.copy : kernels.transpose;
    const gather = (lines: number, from: number, to: number): void =>
      stride > 0
        ? move(width, length, lines, from, stride, to, pitch)
        : move(width, lines, length, from, distance, to, pitch);
    const scatter = (lines: number, from: number, to: number): void =>
      batch > 1
        ? move(width, toLength, lines, from, pitch, to, stride || toDistance)
        : move(width, lines, toLength, from, pitch, to, stride);
    for (let line = 0; line < count; line += strip) {
      const lines = Math.min(strip, count - line);
      gather(lines, re + line * distance, stripRe);
      if (im !== ABSENT) gather(lines, im + line * distance, stripIm);
      this.transform(batch > 1 ? 1 : lines, stripRe, im === ABSENT ? ABSENT : stripIm, pitch, stripRe, stripIm, pitch);
      scatter(lines, stripRe, toRe + line * toDistance);
      if (toIm !== ABSENT) scatter(lines, stripIm, toIm + line * toDistance);
    }
  }

  private transform(
    count: number,
    re: number,
    im: number,
    distance: number,
    toRe: number,
    toIm: number,
    toDistance: number,
  ): void {
    const { kernels, address, scratch, gain } = this.plan;
    const { inverse, scale } = this.job;
    if (inverse) kernels.transform(address, scratch, count, im, re, distance, toIm, toRe, toDistance, scale);
    else kernels.transform(address, scratch, count, re, im, distance, toRe, toIm, toDistance, scale * gain);
  }
}

/** Transforms lines `from` up to `to`, which are counted through all the slabs. */
export function transformAxis(job: AxisTransform, from = 0, to = job.slabs * job.lines): void {
  if (from >= to) return;
  const { form, size, lines, backend, re, im, toRe, toIm } = job;
  const schedule = scheduleOf(job);
  const { width, batch } = schedule;
  const length = lengthOf(form, size);
  const toLength = resultLengthOf(form, size);
  const problem = { form, size, width, batch, interleaved: false, toInterleaved: false };

  // Other arrays go through a tile: several whole slabs, or a band of the lines of one.
  const band = Math.min(lines, to - from, Math.ceil(BAND_BYTES / (size * width)));
  const tileSlabs = Math.min(Math.ceil((to - from) / lines), Math.ceil(TILE_BYTES / (size * lines * width)));
  const tileBytes = tileSlabs * band * size * width;
  const workspace = sharedHeap(toRe, toIm, re, im);
  const shared = workspace && loadPlan(problem, backend, 2 * schedule.bytes, workspace);
  const isDirect = shared !== undefined && shared.heap === workspace;
  const plan = isDirect
    ? shared
    : loadPlan(problem, backend, 2 * schedule.bytes + (form === 'complex' ? 2 : 3) * tileBytes);
  const runner = new AxisRunner(job, schedule, plan);
  const parts = isDirect ? [re, im, toRe, toIm].map(addressOf) : allocateTile(job, plan, tileBytes);
  const { values } = plan;

  for (let line = from; line < to; ) {
    const slab = Math.floor(line / lines);
    const first = line - slab * lines;
    const count = Math.min(lines - first, to - line, isDirect ? lines : band);
    const slabs = count < lines ? 1 : Math.min(Math.floor((to - line) / lines), isDirect ? job.slabs : tileSlabs);
    const at = slab * length * lines + first;
    const toAt = slab * toLength * lines + first;
    if (isDirect) runner.run(shiftParts(parts, at * width, toAt * width), slabs, count, lines);
    else {
      copyRuns(slabs * length, count, re, at, lines, values, parts[0] / width, count);
      if (im) copyRuns(slabs * length, count, im, at, lines, values, parts[1] / width, count);
      runner.run(parts, slabs, count, count);
      copyRuns(slabs * toLength, count, values, parts[2] / width, count, toRe, toAt, lines);
      if (toIm) copyRuns(slabs * toLength, count, values, parts[3] / width, count, toIm, toAt, lines);
    }
    line += slabs * count;
  }
}

/** Complex lines are transformed in place. The others change their length, so their three parts lie apart. */
function allocateTile({ form, im }: AxisTransform, { heap }: LoadedPlan, bytes: number): Parts {
  const [first, second] = [heap.allocate(bytes), heap.allocate(bytes)];
  const imaginary = im ? second : ABSENT;
  if (form === 'complex') return [first, imaginary, first, second];
  return [first, imaginary, heap.allocate(bytes), form === 'real' ? second : ABSENT];
}

/** Copies `runs` of `count` values, which start `pitch` values apart in `source` and `toPitch` apart in `target`. */
export function copyRuns(
  runs: number,
  count: number,
  source: NumericArray,
  at: number,
  pitch: number,
  target: FloatArray,
  toAt: number,
  toPitch: number,
): void {
  if (pitch === count && toPitch === count) {
    target.set(runs * count === source.length ? source : source.subarray(at, at + runs * count), toAt);
    return;
  }
  for (let run = 0, from = at, to = toAt; run < runs; run++, from += pitch, to += toPitch) {
    // A view costs as much as copying some tens of values.
    if (count > 32) target.set(source.subarray(from, from + count), to);
    else for (let j = 0; j < count; j++) target[to + j] = source[from + j];
  }
}
