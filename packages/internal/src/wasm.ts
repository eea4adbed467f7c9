/** A module's exports, and its memory as bytes. */
export type Kernel<Exports> = Exports & { heap: Uint8Array<ArrayBuffer> };

/** Returns the kernel for work on `size` bytes, if it runs here and compiling it has become worth it. */
export type LazyKernel<Exports> = (size: number) => Kernel<Exports> | null;

/** An embedded module that is compiled once a program has brought it `startSize` bytes of work. */
export function lazyKernel<Exports>(base64: string, startSize: number): LazyKernel<Exports> {
  let kernel: Kernel<Exports> | null = null;
  let toGo = startSize;
  return (size: number): Kernel<Exports> | null => {
    if (toGo <= 0) return kernel;
    toGo -= size;
    if (toGo > 0) return null;
    try {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
      kernel = {
        ...(exports as Exports),
        heap: new Uint8Array((exports.memory as WebAssembly.Memory).buffer),
      };
    } catch {
      // WebAssembly is absent, forbidden or without SIMD, so callers keep to their portable paths.
    }
    return kernel;
  };
}
