import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

/** The library, loaded afresh in a host whose transforms of one `width` come out with the wrong sign. */
function withFaultyEngine(width) {
  const { Instance, Memory, Module } = WebAssembly;
  function Faulty(module, imports) {
    const { exports } = new Instance(module, imports);
    const words = new Int32Array(imports.env.memory.buffer);
    const transform = (plan, ...rest) =>
      exports.transform(plan, ...(words[plan / 4] === width ? rest.with(-1, -rest.at(-1)) : rest));
    return { exports: { ...exports, transform } };
  }
  vi.stubGlobal('WebAssembly', { Instance: Faulty, Memory, Module });
  vi.resetModules();
  return import('../../src/index.js');
}

test.each([4, 8])('an engine that is wrong for values of %d bytes is not used', async (width) => {
  const { activeBackend, rfft } = await withFaultyEngine(width);
  for (const Type of [Float32Array, Float64Array]) expect(rfft(Type.of(1, 2, 3, 4)).re).toEqual(Type.of(10, -2, -2));
  expect(activeBackend()).toBe('js');
  expect(() => rfft([1], { backend: 'wasm' })).toThrow('known-answer');
});

test('an engine that is right is used', async () => {
  expect((await withFaultyEngine(0)).activeBackend()).toBe('wasm');
});
