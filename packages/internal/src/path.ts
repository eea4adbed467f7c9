import { nodeModule } from "./node-builtins.js";

/** The path that a string or a `file:` URL is. A URL is told by its shape, since it may be of another realm. */
export function pathOf(source: unknown): string | undefined {
  if (typeof source === "string") return source;
  const { href, protocol } = Object(source);
  return typeof href === "string" && typeof protocol === "string"
    ? nodeModule<{ fileURLToPath(url: string): string }>("url").fileURLToPath(href)
    : undefined;
}
