/** Keeps the most recently used values, up to a budget of bytes. The newest value always stays. */
export class Cache<Key, Value> {
  private readonly entries = new Map<Key, Value>();
  private newest: Value | undefined;
  private total = 0;

  constructor(
    private readonly budget: number,
    private readonly bytesOf: (value: Value) => number,
  ) {}

  /** The value kept under `key`, made first if there is none. */
  get(key: Key, make: () => Value): Value {
    const kept = this.entries.get(key);
    // Keeping the order costs more than a small call's work, and matters only as the budget fills.
    if (kept !== undefined && (kept === this.newest || 2 * this.total < this.budget)) return kept;
    const value = kept ?? make();
    if (kept === undefined) this.total += this.bytesOf(value);
    else this.entries.delete(key);
    for (const [oldKey, old] of this.entries) {
      if (this.total <= this.budget) break;
      this.total -= this.bytesOf(old);
      this.entries.delete(oldKey);
    }
    this.entries.set(key, value);
    this.newest = value;
    return value;
  }
}
