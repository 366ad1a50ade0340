/** What people who come from SciPy, MATLAB or mljs call our options. */
const ALIASES: Readonly<Record<string, string>> = {
  window: 'windowsize windowlength framelen',
  degree: 'polynomial polyorder order',
  derivative: 'deriv der',
  step: 'delta h dx dt spacing d',
  edges: 'mode pad padding',
  fill: 'cval padvalue',
  lag: 'pos delay',
  span: 'duration period interval width timewindow',
  minSamples: 'minperiods mincount minobs minpoints',
  missing: 'nanpolicy',
  sampleRate: 'fs rate',
  segment: 'nperseg',
  overlap: 'noverlap',
  scale: 'scaling',
  taper: 'window',
  size: 'n nfft',
  axes: 'axis',
  axis: 'axes',
};

/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value.slice(0, 40)}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value) && value.length < 5 && value.every((item) => typeof item !== 'object')) {
    return `[${value.map(show).join(', ')}]`;
  }
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

/**
 * Collects everything that is wrong with one call, so that a single error lists it all. A method that finds a
 * problem returns a stand-in (NaN for numbers, which fails no later comparison); `done` throws before it is used.
 */
export class Check {
  private problems = '';
  private wrongType = false;
  /** Problems noted so far. */
  count = 0;

  constructor(private readonly caller: string) {}

  /** Notes a value of the wrong kind. */
  type(problem: string): void {
    this.wrongType = true;
    this.range(problem);
  }

  /** Notes a value of the right kind that is out of range. */
  range(problem: string): void {
    this.count++;
    this.problems += this.problems ? `; ${problem}` : problem;
  }

  /** Throws what was noted: a TypeError if anything had the wrong kind, else a RangeError. */
  done(): void {
    if (this.problems) throw new (this.wrongType ? TypeError : RangeError)(`${this.caller}: ${this.problems}`);
  }

  /** An optional options object whose keys are all among `names`. */
  options<T extends object>(options: T | undefined, names: readonly string[]): Partial<T> {
    if (options === undefined) return {};
    if (typeof options !== 'object' || options === null || Array.isArray(options) || ArrayBuffer.isView(options)) {
      this.type(`options must be an object such as { ${names[0]}: … }, got ${show(options)}`);
      return {};
    }
    for (const key in options) {
      if (!isAmong(key, names) && options[key] !== undefined) this.type(unknownOption(key, names));
    }
    return options;
  }

  /** An integer from `least` to `most`. Without a `fallback` it is required. */
  integer(name: string, value: unknown, least: number, most: number, fallback?: number): number {
    if (value === undefined && fallback !== undefined) return fallback;
    if (typeof value === 'number' && Number.isInteger(value) && !(value < least || value > most)) return value;
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`;
    return this.refuse(name, value, `an integer ${range}`);
  }

  /** A finite number. Without a `fallback` it is required. */
  finite(name: string, value: unknown, fallback?: number): number {
    if (value === undefined && fallback !== undefined) return fallback;
    return Number.isFinite(value) ? (value as number) : this.refuse(name, value, 'a finite number');
  }

  /** The spacing of samples: finite and not zero, 1 by default. */
  step(name: string, value: unknown = 1): number {
    if (Number.isFinite(value) && value !== 0) return value as number;
    return this.refuse(name, value, 'a finite number other than 0');
  }

  /** One of `choices`, by default the first. */
  choice<T extends string | boolean>(name: string, value: unknown, choices: readonly T[]): T {
    if (value === undefined) return choices[0];
    if (choices.includes(value as T)) return value as T;
    const problem = `${name} must be one of ${choices.map(show).join(', ')}, got ${show(value)}`;
    if (typeof value === typeof choices[0]) this.range(problem);
    else this.type(problem);
    return choices[0];
  }

  /** Notes that a number is not what was `wanted`, and returns the stand-in. */
  refuse(name: string, value: unknown, wanted: string): number {
    if (typeof value === 'number') this.range(`${name} must be ${wanted}, got ${value}`);
    else if (value === undefined) this.type(`${name} is required: pass ${wanted}`);
    else this.type(`${name} must be ${wanted}, got ${show(value)}`);
    return Number.NaN;
  }
}

/** V8 inlines this loop, where `includes` is a call that a small job feels. */
function isAmong(key: string, names: readonly string[]): boolean {
  for (let i = 0; i < names.length; i++) if (names[i] === key) return true;
  return false;
}

function unknownOption(key: string, names: readonly string[]): string {
  const plain = key.toLowerCase().replace(/[_-]/g, '');
  const meant = names.find((name) => name.toLowerCase() === plain || ALIASES[name]?.split(' ').includes(plain));
  if (meant) return `unknown option ${key}: use ${meant}`;
  const advice = /^ax[ie]s$/.test(plain) ? ' (along one axis of a grid, use smoothAxis, fftn or rfftn)' : '';
  return `unknown option ${key}: the options are ${names.join(', ')}${advice}`;
}
