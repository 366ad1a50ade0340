import { readdirSync, readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const { Module, Memory, Instance, CompileError } = WebAssembly;

function refusing(refuses) {
  return class extends Module {
    constructor(bytes) {
      if (refuses(bytes)) throw new CompileError('refused');
      super(bytes);
    }
  };
}

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['is missing', undefined],
  ['may not compile, or lacks SIMD', { Module: refusing(() => true), Memory, Instance }],
  ['compiles only small modules', { Module: refusing((bytes) => bytes.length > 4096), Memory, Instance }],
])('JS takes over when WebAssembly %s', async (_, standIn) => {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', standIn);
  const { activeBackend, createWorkspace, smooth } = await import('../../src/index.js');
  const space = createWorkspace(80);
  const [y, out] = [space.float64(5), space.float64(5)];
  y[2] = 35;
  expectClose(smooth(y, { window: 5, out }), [-3, 12, 17, 12, -3], 1e-13);
  expect(activeBackend()).toBe('js');
  expectRefusal(() => smooth(y, { window: 5, backend: 'wasm' }), RangeError, 'unavailable', "'auto'");
});

const kernelSets = readdirSync('assembly').filter((name) => !name.includes('.'));

test.each(kernelSets)('%s needs only a memory, and no relaxed SIMD', async (name) => {
  const bytes = readFileSync(`src/generated/${name}.wasm`);
  expect(Module.imports(new Module(bytes))).toEqual([{ module: 'env', name: 'memory', kind: 'memory' }]);
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const parsed = binaryen.readBinary(bytes);
  const text = parsed.emitText();
  expect(text).toContain('f64');
  // Static data would overwrite the start of a workspace.
  expect(text).not.toMatch(/relaxed|\(data /);
});
