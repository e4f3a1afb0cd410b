// Text that is safe in a link or a script, to and from gzipped bytes.

export async function compress(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

/** Takes text or the gzipped bytes themselves. Throws if they are damaged, or unpack to more than `limit` bytes. */
export async function expand(
  packed: string | ArrayBuffer,
  limit = Number.POSITIVE_INFINITY,
): Promise<Uint8Array> {
  const bytes = typeof packed === 'string' ? bytesOf(packed) : packed;
  let total = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      total += chunk.length;
      if (total > limit) throw new RangeError('too large');
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')).pipeThrough(bounded);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
