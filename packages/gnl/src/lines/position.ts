/** How far a reader has got. It moves with the lines that are given, not with those read ahead. */
export class Position {
  /** The number of the last line given or refused. */
  lineNumber = 0;
  /** The offset in the input where the next line starts. The first starts at 0, before any mark. */
  offset: number;
  /** The number of the last line that was passed over. */
  #passed = 0;

  constructor(offset: number) {
    this.offset = offset;
  }

  /** How many lines lie before `offset`. */
  get count(): number {
    return Math.max(this.lineNumber, this.#passed);
  }

  /** Moves past a line that is given or refused. */
  give(lineNumber: number, offset: number): void {
    this.lineNumber = lineNumber;
    this.offset = offset;
  }

  /** Moves past what is not wanted, after which `count` lines lie behind. */
  pass(count: number, offset: number): void {
    this.#passed = count;
    this.offset = offset;
  }
}
