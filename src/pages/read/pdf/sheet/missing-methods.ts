// pdf.js calls two standard methods that Node 20 lacks.

export function supplyMissingMethods(): void {
  supply(
    ArrayBuffer.prototype,
    'transferToFixedLength',
    function (this: ArrayBuffer, length = this.byteLength) {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this).subarray(0, length));
      return copy.buffer;
    },
  );
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  supply(iteratorPrototype, 'find', function (this: Iterable<unknown>, test: (item: unknown) => boolean) {
    return [...this].find(test);
  });
}

function supply(prototype: object, name: string, value: unknown): void {
  if (!(name in prototype))
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}
