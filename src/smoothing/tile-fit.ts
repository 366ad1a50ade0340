import type { Area, Scratch } from '../backend/scratch.js';
import type { SmoothingEngine } from '../backend/smoothing.js';
import { EvenFit } from './even/even-fit.js';
import type { Settings } from './options.js';
import { WeightedFit } from './weighted/weighted-fit.js';
import { emptyStretch, findStretch } from './window.js';

/** Some outputs of interleaved lines, and all the samples that they depend on, as doubles in a heap. */
export interface Tile {
  lines: number;
  /** `count` rows lie at the address `samples`. The first is row `first` of the signal. */
  first: number;
  count: number;
  samples: number;
  /** The outputs of `rows` of them, from `row` on, go to the address `estimates`. */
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
  /** Each output's leverage and standard deviation, given the variance of a whole, even window. */
  readonly variance?: number;
  /** Of those, only the deviations, and only to the accuracy of a weighted fit. */
  readonly rough?: boolean;
  /** Some tiles have too few rows to repay a sweep of the window. */
  readonly brief?: boolean;
  /** Its positions are times that come with each tile, and are never taken as even. */
  readonly timed?: boolean;
}

/** So many even samples in a row make it worth looking for even runs. */
const EVEN_PROBE = 8;
/** A spacing off by this share of the step moves a fit of degree m by (m + 1)² times as much of the spread, at most. */
const EVEN_TOLERANCE = 2e-8;

/**
 * The driver of every fit, offline and live. The even fits go first, on all the lines of a tile at once, as if it had no
 * gaps. The weighted fit then takes, line by line, every window that they do not suit or that lies in no even run.
 */
export class TileFit {
  readonly even: EvenFit | undefined;
  readonly weighted: WeightedFit | undefined;
  private readonly uneven: boolean;
  /** Pairs of words: where each run between gaps starts and ends, and each even run that holds a window. */
  private readonly runs: Area;
  private readonly evenRuns: Area;
  private readonly stretch = emptyStretch();
  private engine!: SmoothingEngine;
  /** The spacing of the tile's even runs, and how far off it a step may be. */
  private step = 0;
  private slack = 0;

  /** For tiles of up to `rows` outputs from `count` samples, in up to `lines` lines. */
  // biome-ignore format: the sizes read best together
  constructor(private readonly settings: Settings, scratch: Scratch, count: number, rows: number, lines: number, private readonly wants: Wants) {
    const { window, edges, missing } = settings;
    const timed = wants.timed === true;
    const statistics = wants.variance !== undefined;
    const positioned = timed || settings.x !== undefined;
    this.uneven = positioned || settings.weights !== undefined;
    const plain = !this.uneven && !statistics;
    this.even = timed || settings.span || (this.uneven && statistics) ? undefined : new EvenFit(settings, scratch, rows, lines, plain, wants);
    const needed = !plain || missing !== 'propagate' || edges === 'shrink' || (edges === 'fit' && !this.even?.edgePlan);
    this.weighted = needed ? new WeightedFit(settings, scratch, count, rows, positioned, statistics) : undefined;
    this.evenRuns = scratch.area(needed ? 8 * Math.floor(count / window + 1) : 0);
    this.runs = missing === 'split' ? scratch.area(4 * count + 16) : this.evenRuns;
  }

  /** Call it at the start of each job. */
  open(engine: SmoothingEngine): void {
    this.engine = engine;
    this.even?.open(engine);
    this.weighted?.open(engine);
  }

  /** The tile's positions and weights, if it has any, must be in the weighted fit's areas. */
  smooth(tile: Tile): void {
    const { settings, even, weighted, stretch } = this;
    const { lines, count, samples, rows, estimates } = tile;
    const filters = even !== undefined && (!this.uneven || this.findStep(even, count));
    const gaps = settings.missing !== 'propagate' && this.engine.kernels.holdsNaN(samples, count * lines);
    let left = this.uneven || gaps;
    for (let row = tile.row, to = row + rows; filters && row < to; row += stretch.count) {
      findStretch(stretch, settings, row, to, 0, count);
      const source = samples + 8 * lines * stretch.start;
      const target = estimates + 8 * lines * (row - tile.row);
      if (stretch.fit === 'filter') even.filter(source, target, stretch.count, lines);
      else if (stretch.fit === 'edge' && even.edgePlan)
        even.edge(source, row - stretch.start, target, stretch.count, lines);
      else left = true;
    }
    if (!weighted) return;
    const { variance } = this.wants;
    if (even && variance !== undefined) {
      weighted.fill(weighted.deviations, rows, Math.sqrt(variance));
      if (!this.wants.rough) weighted.fill(weighted.leverages, rows, even.plan.leverage);
    }
    for (let line = 0; left && line < lines; line++) {
      weighted.begin(samples + 8 * line, estimates + 8 * line, lines);
      this.finishLine(weighted, tile, samples + 8 * line, filters, gaps);
    }
  }

  /** Fits what the even fits have left of one line. */
  // biome-ignore format: a line for each argument would hide the loop
  private finishLine(weighted: WeightedFit, tile: Tile, samples: number, filtered: boolean, gaps: boolean): void {
    const { settings, stretch, uneven } = this;
    const { kernels, heap } = this.engine;
    const { lines, count } = tile;
    const { positions, weights } = weighted;
    const words = heap.i32;
    const broken = uneven || gaps;
    const splits = gaps && settings.missing === 'split';
    const runs = splits ? kernels.listRuns(samples, count, lines, 0, weights.address, false, 0, 0, 1, this.runs.address) : 1;
    const evenRuns = filtered && broken ? kernels.listRuns(samples, count, lines, positions.address, weights.address, true, this.step, this.slack, settings.window, this.evenRuns.address) : 0;
    const firstEven = this.evenRuns.address >>> 2;
    const lastEven = firstEven + 2 * (evenRuns - 1);
    const to = tile.row + tile.rows;
    let row = tile.row;
    for (let run = 0, at = this.runs.address >>> 2, even = firstEven; run < runs; run++, at += 2) {
      const low = splits ? words[at] : 0;
      const high = splits ? words[at + 1] : count;
      for (; row < Math.min(to, high); row += stretch.count) {
        findStretch(stretch, settings, row, to, low, high);
        const { fit, start, end } = stretch;
        const output = row - tile.row;
        const outermost = fit === 'edge' && high - low === count;
        if (fit === 'none') weighted.blank(output, stretch.count);
        else if (fit === 'span') weighted.addSpans(stretch, output, low, high);
        else if (fit === 'filter' && filtered) {
          let done = broken ? 0 : stretch.count;
          for (; even <= lastEven && done < stretch.count && words[even] < start + stretch.count; even += 2) {
            weighted.add(stretch, output, done, words[even] - start);
            done = Math.max(done, words[even + 1] - end + 1);
          }
          weighted.add(stretch, output, done, stretch.count);
        } else if (outermost && this.even?.edgePlan) {
          const whole = !broken || (evenRuns > 0 && (start === 0 ? words[firstEven] === 0 : words[lastEven + 1] === count));
          if (!whole) weighted.add(stretch, output, 0, stretch.count);
        } else if (outermost && !uneven && this.wants.variance !== undefined && !this.wants.rough) weighted.fitStrictly(stretch, output);
        else weighted.add(stretch, output, 0, stretch.count);
      }
    }
    weighted.blank(row - tile.row, to - row);
    weighted.fit();
  }

  /** Whether positions and weights are even for a while somewhere in the tile. If so, it sets the filter to that spacing. */
  private findStep(even: EvenFit, count: number): boolean {
    const { settings } = this;
    const { positions, weights } = this.weighted as WeightedFit;
    const cells = this.engine.heap.f64;
    for (let quarter = 1; quarter < 4 && count >= 4 * EVEN_PROBE; quarter++) {
      const first = Math.floor((quarter * (count - 1)) / 4);
      const x = (positions.address >>> 3) + first;
      const w = (weights.address >>> 3) + first;
      this.step = settings.x ? (cells[x + EVEN_PROBE] - cells[x]) / EVEN_PROBE : 1;
      this.slack = (EVEN_TOLERANCE / (settings.degree + 1) ** 2) * Math.abs(this.step);
      const scale = settings.scale / this.step ** Math.min(settings.derivative, settings.degree);
      let isEven = Math.abs(Math.log10(Math.abs(scale))) <= 150;
      for (let i = 0; isEven && i < EVEN_PROBE; i++) {
        if (settings.x) isEven = Math.abs(cells[x + i + 1] - cells[x + i] - this.step) < this.slack;
        if (settings.weights) isEven &&= cells[w + i + 1] === cells[w];
      }
      if (!isEven) continue;
      even.rescale({ scale });
      return true;
    }
    return false;
  }
}
