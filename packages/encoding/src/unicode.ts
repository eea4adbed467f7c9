/** The bytes in a code unit. */
export function unitOf(encoding: string): number {
  if (encoding.startsWith("utf-16")) return 2;
  return encoding.startsWith("utf-32") ? 4 : 1;
}

export const isUnicode = (encoding: string): boolean => /^utf-(8|16|32)/.test(encoding);
