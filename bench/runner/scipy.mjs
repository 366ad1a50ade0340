// SciPy as a contender. It runs in a Python process that times its own calls, in the same rounds as the others.

// By default glibc hands large arrays back to the system, and SciPy's times would be mostly page faults.
const WARM_MEMORY = { MALLOC_MMAP_THRESHOLD_: `${2 ** 25}`, MALLOC_TRIM_THRESHOLD_: `${2 ** 32}` };

/** `undefined` where Python, SciPy or the `needed` function is missing. Otherwise a function that makes a contender's `run` and `timer`. */
async function startScipy(defer, needed) {
  const { spawn } = await import('node:child_process');
  const { createInterface } = await import('node:readline');
  const { fileURLToPath } = await import('node:url');
  const script = fileURLToPath(new URL('scipy_rival.py', import.meta.url));
  const env = { ...process.env, ...WARM_MEMORY, OPENBLAS_NUM_THREADS: '1' };
  const python = spawn(process.env.PYTHON ?? 'python3', [script], { env });
  let complaints = '';
  python.on('error', () => python.stdout.push(null));
  python.stderr.on('data', (text) => (complaints += text));
  const lines = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
  const { value: functions, done } = await lines.next();
  if (done) return undefined;
  defer(() => python.stdin.end());
  if (!JSON.parse(functions).includes(needed)) return undefined;

  async function ask(request) {
    python.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await lines.next();
    if (done) throw new Error(`SciPy failed:\n${complaints}`);
    return JSON.parse(value);
  }

  /** Complex values go both ways with their parts interleaved. */
  return (name, call, values, { complex = false, args = [] } = {}) => {
    const bits = 8 * values.BYTES_PER_ELEMENT;
    const dtype = complex ? `complex${2 * bits}` : `float${bits}`;
    const data = Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString('base64');
    const run = async () => {
      const bytes = Buffer.from(await ask({ name, function: call, dtype, data, args }), 'base64');
      return new values.constructor(new Uint8Array(bytes).buffer);
    };
    return { name, run, timer: (milliseconds) => ask({ name, milliseconds }) };
  };
}

/** A group's contenders, from a function that `make`s them with SciPy; or why they are left out. */
export const withScipy =
  (make, needed = 'fft') =>
  async (defer) => {
    const scipy = await startScipy(defer, needed);
    return scipy ? make(scipy) : `python3, or the one that PYTHON names, lacks SciPy or what gives ${needed}`;
  };
