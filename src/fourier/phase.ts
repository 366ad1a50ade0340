// Angles in twice the precision of a double. An angle of 10⁹ turns rounded once is off by 10⁻⁷ of a turn, so every
// product that becomes an angle is kept as a sum of two doubles until the whole turns are gone.

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** The number `high + low`, where `low` is what rounding to `high` lost. */
export interface Wide {
  readonly high: number;
  readonly low: number;
}

/** 2π. */
const TURN: Wide = { high: 6.283185307179586, low: 2.4492935982947064e-16 };

const ONE: Complex = { re: 1, im: 0 };

export const wide = (high: number): Wide => ({ high, low: 0 });

export const product = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

export const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });

/** The upper 26 bits of `x`, whose products are exact. */
function upperHalf(x: number): number {
  const spread = x * (2 ** 27 + 1);
  return spread - (spread - x);
}

/** `a · factor`, by Dekker's method. Near overflow it is only as good as a double. */
export function times(a: Wide, factor: number): Wide {
  const high = a.high * factor;
  const a1 = upperHalf(a.high);
  const a2 = a.high - a1;
  const b1 = upperHalf(factor);
  const b2 = factor - b1;
  const low = a1 * b1 - high + a1 * b2 + a2 * b1 + a2 * b2 + a.low * factor;
  return { high, low: Number.isFinite(low) ? low : 0 };
}

export function over(a: Wide, divisor: number): Wide {
  const high = a.high / divisor;
  const back = times(wide(high), divisor);
  return { high, low: (a.high - back.high - back.low + a.low) / divisor };
}

/** `a + b` exactly, by Knuth's method. */
export function sum(a: number, b: number): Wide {
  const high = a + b;
  const part = high - a;
  return { high, low: a - (high - part) + (b - part) };
}

/** The part of a turn by which `x` is past a multiple of `period`. */
export const turnsOf = (x: number, period: number): Wide => over(wide(x % period), period);

/** exp(2πi · turns), exact at quarter turns. */
export function phasorOfTurns({ high, low }: Wide): Complex {
  const fraction = high % 1;
  const quarters = Math.round(4 * (fraction + low));
  const rest = sum(fraction - quarters / 4, low);
  const angle = times(TURN, rest.high);
  // Making up for the rounding of the angle gives a third of a turn its exact cosine.
  const lost = angle.low + TURN.high * rest.low;
  const cos = Math.cos(angle.high);
  const sin = Math.sin(angle.high);
  const c = cos - sin * lost;
  const s = sin + cos * lost;
  // Subtracting from zero, unlike negating, never gives −0.
  if (quarters & 1) return quarters & 2 ? { re: s, im: 0 - c } : { re: 0 - s, im: c };
  return quarters & 2 ? { re: 0 - c, im: 0 - s } : { re: c, im: s };
}

/** exp(i · radians). */
export function phasorOfRadians({ high, low }: Wide): Complex {
  const cos = Math.cos(high);
  const sin = Math.sin(high);
  const isSmall = Math.abs(low) < 1e-8;
  const c = isSmall ? 1 : Math.cos(low);
  const s = isSmall ? low : Math.sin(low);
  return { re: cos * c - sin * s, im: cos * s + sin * c };
}

/** exp(2πi · k · turns) for k < count. Each is the product of two out of about 2√count that are computed afresh. */
export class Powers {
  readonly bits: number;
  /** 2^bits fine powers and then the coarse ones, as pairs of re and im. */
  readonly table: number[] = [];

  constructor(turns: Wide, count: number) {
    // A few are as soon computed one by one, which keeps them exact where they can be.
    this.bits = count <= 32 ? 0 : (32 - Math.clz32(count)) >> 1;
    const add = (k: number): void => {
      const { re, im } = k === 0 || turns.high === 0 ? ONE : phasorOfTurns(times(turns, k));
      this.table.push(re, im);
    };
    for (let k = 0; k < 1 << this.bits; k++) add(k);
    for (let k = 0; k < count; k += 1 << this.bits) add(k);
  }

  get(k: number): Complex {
    const { table, bits } = this;
    const coarse = 2 * ((1 << bits) + (k >> bits));
    const fine = 2 * (k & ((1 << bits) - 1));
    return product({ re: table[coarse], im: table[coarse + 1] }, { re: table[fine], im: table[fine + 1] });
  }
}
