import type { SmoothingEngine } from '../backend/smoothing.js';
import { leadOf } from '../polynomial/design.js';
import { EvenFit } from './even/even-fit.js';
import type { Settings } from './options.js';
import { WeightedFit } from './weighted/weighted-fit.js';
import { windowStart } from './window.js';

/** Some outputs of interleaved lines, and the samples that they depend on, as doubles in a heap. */
export interface Tile {
  /** The samples in each whole line, and the lines. */
  length: number;
  lines: number;
  /** `count` rows from `first` on lie at the address `samples`. */
  first: number;
  count: number;
  samples: number;
  /** `rows` outputs from `row` on go to the address `estimates`. */
  row: number;
  rows: number;
  estimates: number;
}

/** What a job wants beyond estimates of doubles. */
export interface Wants {
  /** Its samples are singles. */
  readonly single?: boolean;
  /** Values as accurate beside an offset as derivatives are. */
  readonly pivoted?: boolean;
  /** Each output's leverage and variance, given the variance of a whole, even window inside the signal. */
  readonly variance?: number;
}

/** So many even samples in a row make it worth looking for even stretches. */
const EVEN_PROBE = 8;
/** A spacing off by this share of the step moves a fit of degree m by (m + 1)² times as much of the spread, at most. */
const EVEN_TOLERANCE = 2e-8;

/**
 * Smooths tiles. The filter for even, whole windows goes first, and leaves NaN wherever a window is anything else. The
 * weighted fit then does those outputs, if the settings give them an estimate.
 */
export class TileFit {
  readonly even: EvenFit;
  readonly weighted: WeightedFit | undefined;
  readonly bytes: number;
  private readonly uneven: boolean;
  private readonly markedBytes: number;
  private engine!: SmoothingEngine;
  private marked = 0;

  /** For tiles of up to `rows` outputs from `count` samples, in up to `lines` lines. */
  constructor(
    private readonly settings: Settings,
    count: number,
    rows: number,
    lines: number,
    private readonly wants: Wants,
  ) {
    const statistics = wants.variance !== undefined;
    const uneven = settings.x !== undefined || settings.weights !== undefined;
    const fitted = settings.edges === 'fit';
    const plain = !uneven && !statistics;
    const pivoted = !plain || wants.pivoted === true;
    const even = new EvenFit(settings, {
      rows,
      lines,
      edges: fitted && plain,
      pivoted,
      single: plain && wants.single === true,
    });
    const needed = !plain || settings.missing !== 'propagate' || (fitted && !even.edgePlan);
    this.even = even;
    this.uneven = uneven;
    this.weighted = needed ? new WeightedFit(settings, count, rows, statistics) : undefined;
    this.markedBytes = uneven ? 8 * count * lines : 0;
    this.bytes = even.bytes + (this.weighted?.bytes ?? 0) + this.markedBytes;
  }

  open(engine: SmoothingEngine): void {
    this.engine = engine;
    this.even.open(engine);
    this.weighted?.open(engine);
    if (this.uneven) this.marked = engine.heap.allocate(this.markedBytes);
  }

  smooth(tile: Tile): void {
    const { settings, even, weighted, uneven } = this;
    const { length, lines, first, count, samples, row, rows, estimates } = tile;
    const lead = leadOf(settings);
    const fitted = settings.edges === 'fit';
    // The outputs from `head` up to `tail` have windows of their own.
    let head = fitted ? Math.min(Math.max(lead - row, 0), rows) : 0;
    if (fitted && length < settings.window) head = rows;
    const tail = fitted ? Math.max(Math.min(length - settings.lag - row, rows), head) : rows;

    if (uneven) weighted?.load(first, count);
    const source = uneven ? this.markUneven(tile) : samples;
    if (source === undefined) this.blank(tile, head, tail);
    else if (head < tail)
      even.filter(source + 8 * lines * (row + head - lead - first), estimates + 8 * lines * head, tail - head, lines);
    this.smoothEdge(tile, 0, head);
    this.smoothEdge(tile, tail, rows);
    if (!weighted) return;

    const { variance } = this.wants;
    const { kernels, heap } = this.engine;
    if (variance !== undefined) {
      heap.f64.fill(even.plan.leverage, weighted.leverages / 8, weighted.leverages / 8 + rows);
      heap.f64.fill(variance, weighted.variances / 8, weighted.variances / 8 + rows);
    }
    if (!uneven && !even.edgePlan && tail - head < rows) {
      weighted.load(first, count);
      weighted.refit(samples, count, lines, estimates, row - first, 0, head, variance !== undefined);
      weighted.refit(samples, count, lines, estimates, row - first, tail, rows, variance !== undefined);
    }
    if (
      (uneven || settings.missing !== 'propagate') &&
      (source === undefined || kernels.holdsNaN(estimates, rows * lines))
    ) {
      if (!uneven) weighted.load(first, count);
      weighted.refit(samples, count, lines, estimates, row - first, 0, rows);
    }
  }

  private blank({ estimates, lines }: Tile, from: number, to: number): void {
    this.engine.heap.f64.fill(Number.NaN, estimates / 8 + from * lines, estimates / 8 + to * lines);
  }

  /** Outputs that share the first or the last window. */
  private smoothEdge(tile: Tile, from: number, to: number): void {
    if (from === to) return;
    const { length, lines, first, samples, row, estimates } = tile;
    const start = windowStart(this.settings, row + from, length);
    if (!this.even.edgePlan || length < this.settings.window) this.blank(tile, from, to);
    else
      this.even.edge(
        samples + 8 * lines * (start - first),
        row + from - start,
        estimates + 8 * lines * from,
        to - from,
        lines,
      );
  }

  /**
   * Where positions and weights are even for a stretch, sets the filter to that spacing, and returns a copy of the samples
   * with NaN wherever they are not.
   */
  private markUneven({ count, lines, samples }: Tile): number | undefined {
    const { settings, weighted, marked } = this;
    if (!weighted || this.wants.variance !== undefined || count < 4 * EVEN_PROBE) return undefined;
    const { kernels, heap } = this.engine;
    const cells = heap.f64;
    const tolerance = EVEN_TOLERANCE / (settings.degree + 1) ** 2;
    for (const share of [0.5, 0.25, 0.75]) {
      const x = weighted.positions / 8 + Math.floor(share * (count - 1));
      const w = x + (weighted.weights - weighted.positions) / 8;
      const step = (cells[x + EVEN_PROBE] - cells[x]) / EVEN_PROBE;
      const slack = tolerance * Math.abs(step);
      const scale = settings.scale / step ** Math.min(settings.derivative, settings.degree);
      let i = 0;
      while (
        i < EVEN_PROBE &&
        Math.abs(cells[x + i + 1] - cells[x + i] - step) < slack &&
        cells[w + i + 1] === cells[w]
      )
        i++;
      if (i < EVEN_PROBE || !(Math.abs(Math.log10(Math.abs(scale))) <= 150)) continue;
      cells.copyWithin(marked / 8, samples / 8, samples / 8 + count * lines);
      kernels.markUneven(marked, count, lines, weighted.positions, weighted.weights, step, slack);
      this.even.rescale(scale);
      return marked;
    }
    return undefined;
  }
}
