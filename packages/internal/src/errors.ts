/** `text`, or its start and "..." if it is too long for a message. */
export function shortened(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}...` : text;
}

/** A short description of any value, for an error message. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shortened(value));
  // Even the first digits of a huge one take long to find.
  if (typeof value === "bigint")
    return value > -1e40 && value < 1e40 ? `${value}n` : "a huge bigint";
  const name = Object(value) === value ? {}.toString.call(value).slice(8, -1) : String(value);
  return name.slice(0, 40);
}

/**
 * The error for a bad argument: a `RangeError` if only its value is wrong, else a `TypeError`.
 * It reads `fn: name must be expected, got value`.
 */
export function badArgument(
  fn: string,
  name: string,
  expected: string,
  value: unknown,
  hasRightType?: boolean,
): Error {
  return new (hasRightType ? RangeError : TypeError)(
    `${fn}: ${name} must be ${expected}, got ${show(value)}`,
  );
}

/** The `code` of a system error. */
export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | null)?.code;
}
