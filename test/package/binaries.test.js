import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { kernelSets } from '../../.build/wasm.mjs';
import { decode } from '../../src/backend/wasm/load.js';

test.each(kernelSets())('the inlined text of %s decodes to its binary', async (name) => {
  const { binary } = await import(`../../src/generated/${name}.ts`);
  expect(Buffer.from(decode(binary.text)).equals(readFileSync(`dist/workerd/${name}.wasm`))).toBe(true);
});
