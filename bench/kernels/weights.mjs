// The kernels of weights.ts, which exist only to be raced: compiled on demand, and in plain JavaScript.
import { compile } from '../../.build/wasm.mjs';

let bytes;

export async function wasmAlternatives(memory) {
  bytes ??= await compile('bench/kernels/weights.ts');
  return (await WebAssembly.instantiate(bytes, { env: { memory } })).instance.exports;
}

export function jsAlternatives(heap) {
  return {
    nestedSum(coefficients, later, earlier, sign, pivot, count) {
      const { f64 } = heap;
      const linear = f64[coefficients >>> 3];
      const cubic = f64[(coefficients >>> 3) + 1];
      const quintic = f64[(coefficients >>> 3) + 2];
      let sum = 0;
      for (let up = later >>> 3, down = earlier >>> 3, j = 1; j <= count; up++, down--, j++) {
        const square = j * j;
        sum += ((quintic * square + cubic) * square + linear) * j * (f64[up] - pivot + sign * (f64[down] - pivot));
      }
      return sum;
    },

    storedSum(table, later, earlier, sign, pivot, count) {
      const { f64 } = heap;
      let sum = 0;
      for (let up = later >>> 3, down = earlier >>> 3, at = table >>> 3, end = up + count; up < end; up++, down--) {
        sum += f64[at++] * (f64[up] - pivot + sign * (f64[down] - pivot));
      }
      return sum;
    },
  };
}
