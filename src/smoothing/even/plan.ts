// The plans of even, whole windows, for a step of 1. They are worked out in exact arithmetic, and so are cached.
import { Cache } from '../../core/cache.js';
import { type Design, leadOf } from '../../polynomial/design.js';
import { weightPolynomial } from '../../polynomial/weight-polynomial.js';
import { planEdge, recurrenceIsSound } from './edge-plan.js';
import {
  type DotFilter,
  dotCost,
  type Filter,
  foldWeights,
  planDot,
  planFilter,
  rippleCost,
  weightAt,
} from './filter.js';

/** Fitted edges: the table of the `fitEdge` kernel, or a row of weights for each place in the window, oldest first. */
export interface EdgePlan {
  readonly kind: 'gram' | 'matrix';
  readonly table: Float64Array;
}

export interface Plan {
  readonly design: Design;
  readonly filter: Filter;
  /** For a short window, the dot product, whether or not it is the filter. It suits a row or two of many lines. */
  readonly dot: DotFilter | undefined;
  /** Whether its sums in single precision are cheaper than the filter's in double, and keep that precision's bound. */
  readonly suitsSingles: boolean;
  /** The tapered edges of a long window have none, and need a weighted fit. */
  readonly edge: EdgePlan | undefined;
  /** The weight of the sample that is estimated. */
  readonly leverage: number;
}

const CACHE_BYTES = 2 ** 22;
/** What an entry's objects take beside its tables. */
const ENTRY_BYTES = 1024;
/** Each term of a sum in single precision adds up to 2⁻²⁴ to its error. With four more roundings, this stays in 2e-6. */
const MAX_SINGLE_TERMS = 28;
/** Nanoseconds a sample to widen and narrow. */
const CONVERSION_COST = 0.3;

/** Up to this window, a row of weights for each output of an edge beats projecting, above all for lines side by side. */
const MAX_MATRIX_WINDOW = 21;

const bytesOf = ({ filter, edge }: Plan): number =>
  ENTRY_BYTES + filter.table.byteLength + (edge?.table.byteLength ?? 0);
const plans = /* @__PURE__ */ new Cache<string, Plan>(CACHE_BYTES, bytesOf);
let latest: Plan | undefined;

function edgeOf(design: Design): EdgePlan | undefined {
  const { window, tapered } = design;
  if (window > MAX_MATRIX_WINDOW && tapered) return undefined;
  if (window > MAX_MATRIX_WINDOW && recurrenceIsSound(design)) return { kind: 'gram', table: planEdge(design) };
  const table = new Float64Array(window * window);
  for (let lag = 0; lag < window; lag++) {
    table.set(planDot(weightPolynomial({ ...design, lag }), window).table, leadOf({ window, lag }) * window);
  }
  return { kind: 'matrix', table };
}

function makePlan({ window, degree, derivative, lag, tapered, lowest }: Design): Plan {
  const design = { window, degree, derivative, lag, tapered, lowest };
  const weights = weightPolynomial(design);
  const filter = planFilter(weights, window, degree > 3 || tapered ? 1e-11 : 1e-12);
  let dot: DotFilter | undefined;
  if (window <= 2 * MAX_SINGLE_TERMS) dot = filter.kind === 'dot' ? filter : planDot(weights, window);
  const terms = dot?.symmetry ? window / 2 : window;
  const doubleCost = filter.kind === 'dot' ? dotCost(window) : rippleCost(filter.order, window, filter.block);
  const suitsSingles = terms <= MAX_SINGLE_TERMS && dotCost(window) / 2 < doubleCost + CONVERSION_COST;
  return {
    design,
    filter,
    dot,
    suitsSingles,
    edge: edgeOf(design),
    leverage: weightAt(weights, window, leadOf(design)),
  };
}

function planFolded(design: Design, period: number): Plan {
  const filter = foldWeights(weightPolynomial(design), design.window, period);
  return {
    design,
    filter,
    dot: filter,
    suitsSingles: false,
    edge: undefined,
    leverage: Number.NaN,
  };
}

const keyOf = ({ window, degree, derivative, lag, tapered, lowest }: Design): string =>
  `${window} ${degree} ${derivative} ${lag} ${tapered} ${lowest}`;

export function planOf(design: Design & { readonly unfolded?: Design }): Plan {
  const { unfolded, window } = design;
  if (unfolded) return plans.get(`${keyOf(unfolded)} ${window}`, () => planFolded(unfolded, window));
  // Building the key would be a good part of a short signal's cost, and calls tend to repeat.
  const last = latest?.design;
  const sameFit = last?.window === design.window && last.degree === design.degree && last.tapered === design.tapered;
  const same =
    sameFit && last.derivative === design.derivative && last.lag === design.lag && last.lowest === design.lowest;
  if (!latest || !same) latest = plans.get(keyOf(design), () => makePlan(design));
  return latest;
}
