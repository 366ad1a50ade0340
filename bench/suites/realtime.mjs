import { createSmoother, createWorkspace, smooth, smoothStream } from '../../dist/esm/index.js';
import { createPool } from '../../dist/esm/parallel/index.js';
import { sized } from '../runner/size.mjs';
import { cubicError, cubicSmoothing, plainCopy, signal } from '../runner/smoothing.mjs';

const WINDOWS = [11, 101, 1001, 100_001];

const piecesOf = (array, size) =>
  Array.from({ length: array.length / size }, (_, k) => array.subarray(k * size, (k + 1) * size));

/** A live smoother's outputs trail by half a window, so once the window is full they are the `'valid'` ones. */
function live(name, y, window, feed) {
  const out = new Float64Array(y.length);
  const step = feed(createSmoother({ window, degree: 3 }), out);
  const run = () => step() ?? out.subarray(window - 1);
  return { name, items: y.length, run, ...cubicError(y, window, { valid: true }) };
}

function liveSmoothing(window) {
  const contenders = () => {
    const y = signal(2 ** 17);
    const inBlocks = (smoother, out) => {
      const [blocks, outs] = [piecesOf(y, 128), piecesOf(out, 128)];
      return () => {
        for (let k = 0; k < blocks.length; k++) smoother.process(blocks[k], outs[k]);
      };
    };
    const oneByOne = (smoother, out) => () => {
      for (let i = 0; i < y.length; i++) out[i] = smoother.push(y[i]);
    };
    return [
      cubicSmoothing('wasm smooth', y, window),
      live('wasm process, blocks of 128', y, window, inBlocks),
      live('wasm push', y, window, oneByOne),
    ];
  };
  const atMost = window === 1001 ? 4 : undefined;
  return {
    name: `live smoothing, window ${window}`,
    quick: window === 1001,
    contenders,
    ratios: [
      { label: 'time of process over smooth', pairs: [['wasm process, blocks of 128', 'wasm smooth']], atMost },
      { label: 'time of push over smooth', pairs: [['wasm push', 'wasm smooth']] },
    ],
  };
}

/** The first block after a reset, which has to fill a whole window of history. */
function firstBlocks() {
  const [block, out] = [new Float32Array(128).fill(1), new Float32Array(128)];
  return WINDOWS.map((window) => {
    const smoother = createSmoother({ window, degree: 3 });
    const run = () => {
      smoother.reset();
      smoother.process(block, out);
    };
    return { name: `wasm, window ${window}`, items: 1, run, error: () => Math.abs(out[127] - 1), tolerance: 2e-6 };
  });
}

function streams() {
  const y = signal(2 ** 20);
  const out = new Float64Array(y.length);
  const run = async () => {
    const chunks = piecesOf(y, 2 ** 14);
    const source = new ReadableStream({ pull: (to) => (chunks.length > 0 ? to.enqueue(chunks.shift()) : to.close()) });
    let at = 0;
    const write = (chunk) => {
      out.set(chunk, at);
      at += chunk.length;
    };
    await source.pipeThrough(smoothStream({ window: 101, degree: 3 })).pipeTo(new WritableStream({ write }));
    return out;
  };
  return [
    cubicSmoothing('wasm smooth', y, 101),
    { name: 'wasm smoothStream', items: y.length, run, async: true, ...cubicError(y, 101) },
  ];
}

function inWorkspace(space, length) {
  const [y, out] = [space.float64(length), space.float64(length)];
  y.set(signal(length));
  return { y, out };
}

function workspaces() {
  const { y, out } = inWorkspace(createWorkspace(16e6), 1e6);
  return [
    cubicSmoothing('wasm, workspace', y, 101, { out }),
    cubicSmoothing('wasm, ordinary arrays', y.slice(), 101),
    plainCopy(y, out),
  ];
}

function pools(defer) {
  const length = sized(1.6e7);
  const contenders = [];
  for (const threads of [1, 2]) {
    const pool = createPool({ threads });
    defer(() => pool.close());
    if (pool.reason) return pool.reason;
    const { y, out } = inWorkspace(pool.workspace(16 * length), length);
    const options = { window: 101, degree: 3, out };
    const add = (name, run) => contenders.push({ name, run, items: length, async: true, ...cubicError(y, 101) });
    add(`wasm, pool of ${threads}`, () => pool.smooth(y, options));
    if (threads === 1) add('wasm, no pool', async () => smooth(y, options));
  }
  return contenders;
}

export const groups = [
  ...WINDOWS.map(liveSmoothing),
  { name: 'live smoothing, the dearest call', contenders: firstBlocks, ratios: [] },
  {
    name: 'smoothing a stream, chunks of 16,384, window 101',
    contenders: streams,
    ratios: [{ label: 'time over smooth', pairs: [['wasm smoothStream', 'wasm smooth']] }],
  },
  {
    name: 'smoothing in a workspace, 1e6 samples, window 101',
    quick: true,
    contenders: workspaces,
    ratios: [
      { label: 'time over a plain copy', pairs: [['wasm, workspace', 'plain copy']] },
      { label: 'speed over ordinary arrays', pairs: [['wasm, ordinary arrays', 'wasm, workspace']] },
    ],
  },
  {
    name: 'smoothing on threads, 1.6e7 samples, window 101',
    quick: true,
    contenders: pools,
    ratios: [
      { label: 'speed of two threads over one', pairs: [['wasm, pool of 1', 'wasm, pool of 2']], atLeast: 1.5 },
      { label: 'speed of two threads over no pool', pairs: [['wasm, no pool', 'wasm, pool of 2']] },
    ],
  },
];
