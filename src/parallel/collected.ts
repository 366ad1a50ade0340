/** Bytes of collected buffers that are worth a restart of the threads. */
const MAX_COLLECTED_BYTES = 2 ** 26;

type RegistryClass = new (collect: (bytes: number) => void) => { register(target: object, bytes: number): void };

/**
 * A shared buffer that this thread has collected lives on in each thread that saw it, until that thread happens to
 * collect garbage too. Calls `restart` when enough of the buffers given to the returned function may be in that state.
 */
export function trackCollected(restart: () => void): (buffer: ArrayBufferLike) => ArrayBufferLike {
  const Registry = (globalThis as { FinalizationRegistry?: RegistryClass }).FinalizationRegistry;
  let collected = 0;
  const registry =
    Registry &&
    new Registry((bytes) => {
      collected += bytes;
      if (collected < MAX_COLLECTED_BYTES) return;
      collected = 0;
      restart();
    });
  return (buffer) => {
    registry?.register(buffer, buffer.byteLength);
    return buffer;
  };
}
