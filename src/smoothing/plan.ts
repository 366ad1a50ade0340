import { Cache } from '../core/cache.js';
import { type Design, weightPolynomial } from '../polynomial/gram.js';
import { planEdge } from './edge-plan.js';
import { type Filter, planFilter } from './filter.js';
import { MomentFit } from './gaps/moment-fit.js';

/** The plans of one design, for a step of 1. Each is made when first needed. */
export class Plan {
  private readonly filters: Filter[] = [];
  private edgeTable?: Float64Array;
  private momentFit?: MomentFit;

  constructor(readonly design: Design) {}

  /** The filter for the design's lag, or for another place in the same window. */
  filter(lag: number = this.design.lag): Filter {
    const { design } = this;
    const slot = lag === design.lag ? 0 : lag + 1;
    this.filters[slot] ??= planFilter(
      weightPolynomial({ ...design, lag }),
      design.window,
      design.degree > 3 ? 1e-11 : 1e-12,
    );
    return this.filters[slot];
  }

  edge(): Float64Array {
    this.edgeTable ??= planEdge(this.design);
    return this.edgeTable;
  }

  moments(): MomentFit {
    this.momentFit ??= new MomentFit(this.design);
    return this.momentFit;
  }
}

const plans = /* @__PURE__ */ new Cache<string, Plan>(128, () => 1);
let latest: Plan | undefined;

export function planOf({ window, degree, derivative, lag, lowest = 0 }: Design): Plan {
  // Building the key would be a good part of a short signal's cost, and calls tend to repeat.
  const last = latest?.design;
  const same = last?.window === window && last.degree === degree && last.derivative === derivative;
  if (!latest || !same || last.lag !== lag || last.lowest !== lowest) {
    const key = `${window} ${degree} ${derivative} ${lag} ${lowest}`;
    latest = plans.get(key, () => new Plan({ window, degree, derivative, lag, lowest }));
  }
  return latest;
}
