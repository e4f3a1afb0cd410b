const chunkSize = 1 << 18;

/** Remembers how to undo each write since the last `commit`. */
export class Journal {
  /** For each write, the view that it went to, or a function that undoes it. Only `count` are in use. */
  private readonly entries: (DataView | (() => void))[] = [];
  private count = 0;
  /** For each write to a view: its old words, its remaining old bytes, its offset and its length. */
  private saved = new Int32Array(1024);
  private used = 0;
  /** Room for the old bytes of blocks. It is used again and again, since fresh memory is slow to touch. */
  private readonly chunks: Uint8Array[] = [];
  private blockBytes = 0;
  /** Told of each write that the interpreter is about to make, also of one that changes nothing. */
  onWrite: ((bytes: Uint8Array, offset: number, length: number) => void) | undefined = undefined;

  /** Call before writing `length` bytes at `offset`. It allocates nothing, which compiled code relies on. */
  save(view: DataView, offset: number, length: number): void {
    if (this.used + length + 2 > this.saved.length) this.grow(length + 2);
    const { saved } = this;
    let { used } = this;
    let at = 0;
    for (; at + 4 <= length; at += 4) saved[used++] = view.getInt32(offset + at, true);
    for (; at < length; at++) saved[used++] = view.getUint8(offset + at);
    saved[used++] = offset;
    saved[used++] = length;
    this.used = used;
    this.entries[this.count++] = view;
  }

  saveBytes(bytes: Uint8Array, offset: number, length: number): void {
    this.onWrite?.(bytes, offset, length);
    this.save(new DataView(bytes.buffer, bytes.byteOffset + offset, length), 0, length);
  }

  /** The same for many bytes, at the host's speed. */
  saveBlock(bytes: Uint8Array): void {
    this.onWrite?.(bytes, 0, bytes.length);
    for (let done = 0; done < bytes.length; ) {
      const offset = this.blockBytes % chunkSize;
      const index = (this.blockBytes - offset) / chunkSize;
      this.chunks[index] ??= new Uint8Array(chunkSize);
      const part = bytes.subarray(done, done + chunkSize - offset);
      const old = this.chunks[index].subarray(offset, offset + part.length);
      old.set(part);
      this.onRollback(() => {
        part.set(old);
        this.blockBytes -= part.length;
      });
      this.blockBytes += part.length;
      done += part.length;
    }
  }

  onRollback(undo: () => void): void {
    this.entries[this.count++] = undo;
  }

  commit(): void {
    this.blockBytes = 0;
    this.count = 0;
    this.used = 0;
  }

  get length(): number {
    return this.count;
  }

  /** Undoes the latest writes, until only `length` are left. */
  rollback(length = 0): void {
    while (this.count > length) {
      const entry = this.entries[--this.count];
      if (entry instanceof DataView) this.restore(entry);
      else entry?.();
    }
  }

  private restore(view: DataView): void {
    const take = () => this.saved[--this.used] ?? 0;
    let [at, offset] = [take(), take()];
    while (at % 4 !== 0) view.setUint8(offset + --at, take());
    for (at -= 4; at >= 0; at -= 4) view.setInt32(offset + at, take(), true);
  }

  private grow(more: number): void {
    const larger = new Int32Array(2 * (this.used + more));
    larger.set(this.saved);
    this.saved = larger;
  }
}
