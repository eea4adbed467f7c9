/** The bytes in a code unit. */
export function unitOf(encoding: string): number {
  if (encoding.startsWith("utf-16")) return 2;
  return encoding.startsWith("utf-32") ? 4 : 1;
}

export const isUnicode = (encoding: string): boolean => /^utf-(8|16|32)/.test(encoding);

/** How UTF-16 or UTF-32 lays out its code units. */
export interface Wide {
  unit: number;
  /** Which byte of a UTF-16 unit is the high one. */
  highAt: number;
}

export function wideOf(encoding: string): Wide {
  return { unit: unitOf(encoding), highAt: Number(encoding.endsWith("le")) };
}
