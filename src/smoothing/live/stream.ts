import { Check } from '../../core/check.js';
import { History } from '../../core/history.js';
import { nodeModule } from '../../core/node-module.js';
import {
  type FloatArray,
  isFloat32,
  type NumericArray,
  type ResultOf,
  readSamples,
  type Samples,
} from '../../core/samples.js';
import type { OrSpan } from '../options.js';
import { readSettings, type Settings, SMOOTHING_OPTIONS, type SmoothingOptions } from '../options.js';
import { smoothRange } from '../signal.js';
import { countSpan } from '../span.js';
import { checkLength, firstOutput } from '../window.js';
import { Decoder, FORMATS, type SampleFormat } from './decoder.js';

export interface StreamOptions extends SmoothingOptions {
  /** Takes chunks as little-endian bytes of this format, cut anywhere, as they come from a file, a socket or `fetch`. */
  decode?: SampleFormat;
}

const OPTIONS = /* @__PURE__ */ SMOOTHING_OPTIONS.concat('decode');

/** The most new samples held at a time, unless the window is longer. */
const INTAKE = 65_536;
/** Up to this window, every chunk is answered at once. */
const PROMPT_WINDOW = 1024;

/** The end of a signal, smoothed as far as the samples so far allow. */
class Backlog {
  private readonly history = new History(1, false, 0);
  /** The sample in the history that the next output belongs to. */
  private next: number;
  /** Outputs take the type of the first chunk that holds a sample. */
  private single?: boolean;

  constructor(private readonly settings: Settings) {
    this.next = firstOutput(settings);
  }

  /** Takes a chunk, and returns the outputs that are due. */
  take(chunk: NumericArray): FloatArray {
    const { window, lag, edges } = this.settings;
    if (chunk.length > 0) this.single ??= isFloat32(chunk);
    const total = this.history.length + chunk.length;
    // Each batch costs a pass over the window, so long windows wait for outputs enough to share that cost.
    const due =
      total >= (edges === 'shrink' ? lag + 1 : window) && total - lag - this.next >= (window - PROMPT_WINDOW) / 8;
    const out = this.allocate(due ? total - lag - this.next : 0);
    const intake = Math.max(INTAKE, 2 * window);
    for (let taken = 0, written = 0; taken < chunk.length; taken += intake) {
      const part = chunk.subarray(taken, taken + intake);
      this.history.append(part, undefined, 0, part.length);
      if (due) written += this.emit(this.history.length - lag, out.subarray(written));
    }
    return out;
  }

  /** The outputs that were waiting for the end of the signal. */
  finish(): FloatArray {
    const { lag, edges } = this.settings;
    const check = new Check('smoothStream');
    checkLength(check, this.settings, this.history.length, '', `extend them with edges 'nearest'`);
    check.done();
    const to = edges === 'valid' ? this.history.length - lag : this.history.length;
    const out = this.allocate(to - this.next);
    this.emit(to, out);
    return out;
  }

  private allocate(length: number): FloatArray {
    return this.single ? new Float32Array(length) : new Float64Array(length);
  }

  /** Smooths up to sample `to`, and keeps only the last window, which is all that later outputs or an edge can need. */
  private emit(to: number, out: FloatArray): number {
    const count = to - this.next;
    smoothRange(this.settings, this.history.cells.subarray(0, this.history.length), this.next, to, out);
    this.next = to - this.history.keep(this.settings.window);
    return count;
  }
}

/** The host's class. Test environments such as Jest's jsdom hide the global, but not Node's module. */
function findTransformStream(): typeof TransformStream {
  if (typeof TransformStream !== 'undefined') return TransformStream;
  const found = nodeModule<{ TransformStream: typeof TransformStream }>('node:stream/web')?.TransformStream;
  if (found) return found;
  throw new TypeError(
    `smoothStream: this host has no TransformStream: set globalThis.TransformStream from 'node:stream/web' or a polyfill, or use createSmoother`,
  );
}

/**
 * A stream that takes chunks of samples and gives chunks that, joined, equal `smooth` of the whole signal. Its memory is
 * bounded by the window. Output is `Float32Array` if the first samples came in one, otherwise `Float64Array`.
 *
 * @example
 * for await (const chunk of source.pipeThrough(smoothStream({ window: 101 }))) draw(chunk);
 * response.body.pipeThrough(smoothStream({ window: 101, decode: 'int16' }));
 *
 * @throws TypeError or RangeError for bad options, `edges: 'wrap'` among them. A bad chunk, bytes that end inside a sample,
 * or a signal that ends before it fills a `'fit'` or `'valid'` window, errors the stream.
 */
export function smoothStream<Format extends SampleFormat>(
  options: OrSpan<StreamOptions> & { decode: Format },
): TransformStream<ArrayBufferView | ArrayBuffer, ResultOf<Format extends 'float32' ? Float32Array : Float64Array>>;
export function smoothStream<T extends Samples = Samples>(
  options: OrSpan<SmoothingOptions>,
): TransformStream<T, ResultOf<T>>;
export function smoothStream(options: OrSpan<StreamOptions>): TransformStream<never, FloatArray> {
  const check = new Check('smoothStream');
  const given: Partial<StreamOptions> = check.options(options as StreamOptions, OPTIONS);
  let settings = readSettings(check, {
    ...given,
    missing: check.choice('missing', given.missing, ['propagate', 'skip'] as const),
  });
  if (settings.span && check.count === 0)
    settings = countSpan(check, settings, given.step ?? 1, Number.POSITIVE_INFINITY);
  if (settings.edges === 'wrap')
    check.range(`edges 'wrap' needs the end of the signal first: use smooth, or edges 'mirror'`);
  const decoder = given.decode === undefined ? undefined : new Decoder(check.choice('decode', given.decode, FORMATS));
  check.done();
  const backlog = new Backlog(settings);
  const send = (controller: TransformStreamDefaultController<FloatArray>, out: FloatArray): void => {
    if (out.length > 0) controller.enqueue(out);
  };
  const Stream = findTransformStream();
  return new Stream({
    transform(chunk: unknown, controller): void {
      send(controller, backlog.take(decoder ? decoder.take(check, chunk) : readSamples(check, 'chunk', chunk)));
    },
    flush(controller): void {
      decoder?.finish(check);
      send(controller, backlog.finish());
    },
  });
}
