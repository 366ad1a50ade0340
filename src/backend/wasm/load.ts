import { isShared } from '../../core/overlap.js';

/** A kernel set as the build supplies it: inlined, or compiled by the host. It imports its memory and nothing else. */
export type Binary = InlinedBinary | { readonly compiled: WebAssembly.Module };

interface InlinedBinary {
  readonly text: string;
  /** Offset of the byte that says whether the imported memory is shared. */
  readonly limitsAt: number;
}

export const PAGE_BYTES = 65_536;
/** All that 32-bit addresses reach, less a page, so that the address after an array's end is never 0. */
export const MAX_BYTES = 65_535 * PAGE_BYTES;
const SHARED_FLAG = 2;

const modules = new Map<Binary, WebAssembly.Module[]>();
let obstacle: string | undefined;

/** Why WebAssembly is ruled out here for good, once it is. A want of memory never rules it out. */
export const wasmObstacle = (): string | undefined => obstacle;

/** Rules WebAssembly out, and throws. */
export function ruleOutWasm(cause: unknown): never {
  obstacle ??= String(cause);
  throw cause;
}

/**
 * Each byte, plus 3, is a digit in base 89 from `#` to `{`, after `|` to add 89 or `}` to add 178. The 3 makes the SIMD
 * prefix one character. Unlike base64, this spells repeated instructions alike, so gzip finds them.
 */
export function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    bytes[length++] = (code > 123 ? 89 * (code - 123) + text.charCodeAt(++i) : code) - 35 - 3;
  }
  return bytes.slice(0, length);
}

/** The module of a binary, for a memory that threads share or for one that they do not. */
export function compile(binary: Binary, shared: boolean): WebAssembly.Module {
  if ('compiled' in binary) return binary.compiled;
  const variants = modules.get(binary) ?? [];
  if (!variants[+shared]) {
    const bytes = decode(binary.text);
    if (shared) bytes[binary.limitsAt] |= SHARED_FLAG;
    try {
      variants[+shared] = new WebAssembly.Module(bytes);
    } catch (error) {
      ruleOutWasm(error);
    }
    modules.set(binary, variants);
  }
  return variants[+shared];
}

/** A memory that cannot grow, so that it reserves no more than it has. */
export function createMemory(pages: number, shared: boolean): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}

/** The kernels of `binary`, working on `memory`. */
export function instantiate<Kernels>(binary: Binary, memory: WebAssembly.Memory): Kernels {
  const module = compile(binary, isShared(memory.buffer));
  try {
    // V8 holds the exports in a hash table, and a copy of them in fields, which small calls feel.
    return { ...new WebAssembly.Instance(module, { env: { memory } }).exports } as Kernels;
  } catch (error) {
    // A RangeError is how engines say that memory has run out.
    if ((error as Error | undefined)?.name !== 'RangeError') ruleOutWasm(error);
    throw error;
  }
}
