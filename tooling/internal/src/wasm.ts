/** The exports of an embedded module, or `null` if WebAssembly is absent, forbidden or too old. */
export function instantiate(base64: string): Record<string, unknown> | null {
  try {
    const binary = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
  } catch {
    return null;
  }
}
