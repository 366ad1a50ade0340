import type { Area, Scratch } from '../../backend/scratch.js';
import type { SmoothingEngine } from '../../backend/smoothing.js';
import { PIVOT_DROP, PIVOT_NONE, PIVOT_RESTORE } from '../../backend/smoothing-constants.js';
import type { Settings } from '../options.js';
import type { Wants } from '../tile-fit.js';
import { type Filter, firstScaled, scratchOf } from './filter.js';
import { type EdgePlan, type Plan, planOf } from './plan.js';

/** Scales further from 1 could take the weights out of the range of single precision. */
const MAX_SINGLE_SCALE = 1e20;

/** A filter, and where its table lies. */
interface Placed {
  readonly filter: Filter;
  readonly table: Area;
}

/** Fits windows that are even and whole, on data in a heap. */
export class EvenFit {
  readonly plan: Plan;
  readonly pivoting: number;
  /** Present where `edge` can be called. */
  readonly edgePlan: EdgePlan | undefined;
  private readonly usual: Placed;
  /** For fewer rows than a window. */
  private readonly brief: Placed;
  private readonly edges: Area | undefined;
  /** Present where `filterSingles` is worth a call. */
  readonly singles: Area | undefined;
  private readonly sums: Area;
  private engine!: SmoothingEngine;

  /** For up to so many outputs and lines in one call. A job that is not `plain` has positions, weights or statistics. */
  // biome-ignore format: the sizes read best together
  constructor(private readonly settings: Settings, scratch: Scratch, rows: number, lines: number, plain: boolean, wants: Wants) {
    const { window, degree, derivative, lowest, scale, edges, minSamples, shortest } = settings;
    const plan = planOf(settings);
    const { filter, dot } = plan;
    this.plan = plan;
    this.pivoting = !plain || wants.pivoted || minSamples > 0 ? PIVOT_RESTORE : PIVOT_NONE;
    if (derivative > 0 || lowest > 0) this.pivoting = PIVOT_DROP;
    this.edgePlan = plain && edges === 'fit' ? plan.edge : undefined;
    this.sums = scratch.area(Math.max(scratchOf(filter, rows, lines), 32 * (degree + 1)));
    this.usual = { filter, table: scratch.doubles(filter.table.length) };
    this.brief = wants.brief && dot && dot !== filter ? { filter: dot, table: scratch.doubles(window) } : this.usual;
    this.edges = this.edgePlan && scratch.doubles(this.edgePlan.table.length);
    const single = plain && wants.single && shortest <= window && plan.suitsSingles && Math.max(Math.abs(scale), Math.abs(1 / scale)) < MAX_SINGLE_SCALE;
    this.singles = single ? scratch.area(4 * window) : undefined;
  }

  /** Call it at the start of each job. */
  open(engine: SmoothingEngine): void {
    const { plan, edgePlan, edges, singles, settings } = this;
    this.engine = engine;
    this.rescale(settings);
    if (edgePlan && edges)
      this.place(edgePlan.table, edges, edgePlan.kind === 'gram' ? settings.degree + 1 : 0, settings);
    for (let j = 0; singles && plan.dot && j < settings.window; j++) {
      engine.heap.f32[singles.address / 4 + j] = plan.dot.table[j] * settings.scale;
    }
  }

  /** Makes `filter` multiply by this scale. It comes in an object, since a bare number may be boxed. */
  rescale(scaled: { readonly scale: number }): void {
    const { usual, brief } = this;
    this.place(usual.filter.table, usual.table, firstScaled(usual.filter), scaled);
    if (brief !== usual) this.place(brief.filter.table, brief.table, 0, scaled);
  }

  /** Filters `rows + window − 1` rows of `lines` interleaved lines into `rows` rows. */
  // biome-ignore format: the kernels' arguments read best together
  filter(source: number, target: number, rows: number, lines: number): void {
    const { kernels } = this.engine;
    const { window } = this.settings;
    const { filter, table } = rows < window ? this.brief : this.usual;
    if (filter.kind === 'dot') kernels.dot(table.address, window, filter.symmetry, this.pivoting, source, target, rows * lines, lines);
    else kernels.ripple(table.address, filter.order, window, filter.block, this.pivoting, source, target, rows, lines, this.sums.address);
  }

  /** The same for singles. Returns false where it cannot vouch for the result: the doubles' way must then be taken. */
  filterSingles(source: number, target: number, rows: number, lines: number): boolean {
    const { singles, pivoting } = this;
    const { dotSingle } = this.engine.kernels;
    const { dot } = this.plan;
    if (!dot || !singles || !dotSingle || rows * lines < 16) return false;
    return dotSingle(singles.address, dot.window, dot.symmetry, pivoting, source, target, rows * lines, lines);
  }

  /** The fit to the window at `source`, at `rows` of its samples from `first` on. */
  edge(source: number, first: number, target: number, rows: number, lines: number): void {
    const { kernels } = this.engine;
    const { window, degree, tapered } = this.settings;
    const table = (this.edges as Area).address;
    if (this.edgePlan?.kind === 'gram') {
      kernels.fitEdge(table, degree, window, this.pivoting, source, first, target, rows, lines, this.sums.address);
      return;
    }
    const pivoting = tapered && this.pivoting === PIVOT_NONE ? PIVOT_RESTORE : this.pivoting;
    for (let row = 0; row < rows; row++) {
      kernels.dot(
        table + 8 * window * (first + row),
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

  /** Copies a table, scaled from entry `from` on. */
  private place(table: Float64Array, { address }: Area, from: number, { scale }: { readonly scale: number }): void {
    const cells = this.engine.heap.f64;
    const at = address >>> 3;
    cells.set(table, at);
    for (let i = from; scale !== 1 && i < table.length; i++) cells[at + i] *= scale;
  }
}
