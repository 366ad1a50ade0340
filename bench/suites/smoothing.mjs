import { sized } from '../runner/size.mjs';
import { cubicError, cubicSmoothing, PEER, peer, plainCopy, signal, tagged } from '../runner/smoothing.mjs';

const PEER_TARGETS = { 11: 8, 101: 75, 1001: 700 };

async function classicPeer(y, window) {
  const { default: exported } = await import('ml-savitzky-golay');
  const savitzkyGolay = exported.default ?? exported;
  const plain = Array.from(y);
  const run = () => savitzkyGolay(plain, 1, { windowSize: window, polynomial: 3, derivative: 0 });
  return {
    name: 'ml-savitzky-golay',
    items: y.length,
    run,
    ...cubicError(y, window, { valid: true, tolerance: 1e-6 }),
  };
}

function againstPeers(length, window) {
  const speedUp = (label, over, under, atLeast) => ({ label, pairs: [[over, under]], atLeast });
  return {
    name: `smoothing, ${tagged(length)} samples, window ${window}`,
    quick: length <= 1e5,
    contenders: async () => {
      const y = signal(length > 1e5 ? sized(length) : length);
      return [
        cubicSmoothing('wasm', y, window),
        cubicSmoothing('wasm, allocating', y, window, { out: undefined }),
        cubicSmoothing('wasm, f32', Float32Array.from(y), window),
        cubicSmoothing('js', y, window, { backend: 'js' }),
        await peer(y, window),
        await classicPeer(y, window),
        plainCopy(y),
      ];
    },
    ratios: [
      speedUp(`speed over ${PEER}`, PEER, 'wasm', length > 100 ? PEER_TARGETS[window] : 1),
      speedUp(`speed over ${PEER}, both allocating`, PEER, 'wasm, allocating', length > 100 ? undefined : 2),
      speedUp('speed over ml-savitzky-golay', 'ml-savitzky-golay', 'wasm', 1),
      speedUp('speed of WASM over our JS', 'js', 'wasm', window === 101 ? 2 : undefined),
      speedUp(`speed of our JS over ${PEER}`, PEER, 'js', window === 101 ? 8 : undefined),
    ],
  };
}

const WINDOWS = [5, 31, 1001, 10_001, 100_001];

export const groups = [
  againstPeers(100, 11),
  ...[1e5, 1e6].flatMap((length) => [11, 101, 1001].map((window) => againstPeers(length, window))),
  {
    name: 'smoothing, cost by window',
    quick: true,
    contenders: () => {
      const y = signal(1e6);
      return WINDOWS.map((window) => cubicSmoothing(`wasm, window ${window}`, y, window));
    },
    ratios: [
      {
        label: 'time at window 10,001 over window 31',
        pairs: [['wasm, window 10001', 'wasm, window 31']],
        atMost: 1.5,
      },
      { label: 'time at window 100,001 over window 31', pairs: [['wasm, window 100001', 'wasm, window 31']] },
    ],
  },
];
