import type { SmoothingEngine } from '../../backend/smoothing.js';
import { PIVOT_DROP, PIVOT_NONE, PIVOT_RESTORE } from '../../backend/smoothing-constants.js';
import type { Settings } from '../options.js';
import { type Filter, firstScaled, scratchOf } from './filter.js';
import { type EdgePlan, type Plan, planOf } from './plan.js';

/** Scales further from 1 could take the weights out of the range of single precision. */
const MAX_SINGLE_SCALE = 1e20;

/** What a job asks of an {@link EvenFit}. */
export interface EvenJob {
  /** The most outputs, and the most lines, in one call. */
  readonly rows: number;
  readonly lines: number;
  /** Whether it has fitted edges. */
  readonly edges: boolean;
  /** Whether values need the accuracy that derivatives have, which follows a window's spread. */
  readonly pivoted: boolean;
  /** Whether its samples are singles. */
  readonly single: boolean;
  /** Whether it has only a few rows at a time, too few to repay a sweep of the window. */
  readonly brief?: boolean;
}

/** Fits windows that are even and whole, on data in a heap. `open` must follow each reservation of `bytes`. */
export class EvenFit {
  readonly plan: Plan;
  readonly bytes: number;
  readonly pivoting: number;
  /** Present where `edge` can be called. */
  readonly edgePlan: EdgePlan | undefined;
  /** Whether `filterSingles` is worth a call. */
  readonly takesSingles: boolean;
  private readonly chosen: Filter;
  private readonly scratchBytes: number;
  private engine!: SmoothingEngine;
  private table = 0;
  private edges = 0;
  private singles = 0;
  private scratch = 0;

  constructor(
    private readonly settings: Settings,
    { rows, lines, edges, pivoted, single, brief }: EvenJob,
  ) {
    const { window, degree, derivative, lowest, scale } = settings;
    const plan = planOf(settings);
    this.plan = plan;
    this.chosen = (brief && plan.dot) || plan.filter;
    this.pivoting = pivoted ? PIVOT_RESTORE : PIVOT_NONE;
    if (derivative > 0 || lowest > 0) this.pivoting = PIVOT_DROP;
    this.edgePlan = edges ? plan.edge : undefined;
    this.takesSingles =
      single && plan.suitsSingles && Math.max(Math.abs(scale), Math.abs(1 / scale)) < MAX_SINGLE_SCALE;
    this.scratchBytes = Math.max(scratchOf(this.chosen, rows, lines), 32 * (degree + 1));
    this.bytes =
      8 * (this.chosen.table.length + (this.edgePlan?.table.length ?? 0)) +
      (this.takesSingles ? 4 * window : 0) +
      this.scratchBytes;
  }

  open(engine: SmoothingEngine): void {
    const { plan, edgePlan, settings } = this;
    const { heap } = engine;
    this.engine = engine;
    this.scratch = heap.allocate(this.scratchBytes);
    this.table = heap.allocate(8 * this.chosen.table.length);
    this.place(this.chosen.table, this.table, firstScaled(this.chosen), settings);
    if (edgePlan) {
      this.edges = heap.allocate(8 * edgePlan.table.length);
      this.place(edgePlan.table, this.edges, edgePlan.kind === 'gram' ? settings.degree + 1 : 0, settings);
    }
    if (this.takesSingles && plan.dot) {
      const { table } = plan.dot;
      this.singles = heap.allocate(4 * table.length);
      for (let j = 0; j < table.length; j++) heap.f32[this.singles / 4 + j] = table[j] * settings.scale;
    }
  }

  /** Makes `filter` multiply by another scale than the settings'. */
  rescale(scale: number): void {
    this.place(this.chosen.table, this.table, firstScaled(this.chosen), { scale });
  }

  /** Filters `rows + window − 1` rows of `lines` interleaved lines into `rows` rows. */
  filter(source: number, target: number, rows: number, lines: number): void {
    const { kernels } = this.engine;
    const filter = this.chosen;
    const { table, pivoting } = this;
    if (filter.kind === 'dot')
      kernels.dot(table, filter.window, filter.symmetry, pivoting, source, target, rows * lines, lines);
    else
      kernels.ripple(
        table,
        filter.order,
        filter.window,
        filter.block,
        pivoting,
        source,
        target,
        rows,
        lines,
        this.scratch,
      );
  }

  /** The same for singles. Returns false where it cannot vouch for the result: the doubles' way must then be taken. */
  filterSingles(source: number, target: number, rows: number, lines: number): boolean {
    const { kernels } = this.engine;
    const filter = this.plan.dot;
    if (!filter || !kernels.dotSingle || rows * lines < 16) return false;
    return kernels.dotSingle(
      this.singles,
      filter.window,
      filter.symmetry,
      this.pivoting,
      source,
      target,
      rows * lines,
      lines,
    );
  }

  /** The fit to the window at `source`, at `rows` of its samples from `first` on. */
  edge(source: number, first: number, target: number, rows: number, lines: number): void {
    const { kernels } = this.engine;
    const { window, degree, tapered } = this.settings;
    if (this.edgePlan?.kind === 'gram') {
      kernels.fitEdge(this.edges, degree, window, this.pivoting, source, first, target, rows, lines, this.scratch);
      return;
    }
    const pivoting = tapered && this.pivoting === PIVOT_NONE ? PIVOT_RESTORE : this.pivoting;
    for (let row = 0; row < rows; row++) {
      kernels.dot(
        this.edges + 8 * window * (first + row),
        window,
        0,
        pivoting,
        source,
        target + 8 * lines * row,
        lines,
        lines,
      );
    }
  }

  /** Copies a table, scaled from entry `from` on. The scale comes in an object, since a bare number may be boxed. */
  private place(table: Float64Array, address: number, from: number, { scale }: { readonly scale: number }): void {
    const cells = this.engine.heap.f64;
    const at = address >>> 3;
    cells.set(table, at);
    for (let i = from; scale !== 1 && i < table.length; i++) cells[at + i] *= scale;
  }
}
