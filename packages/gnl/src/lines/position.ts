/** How far a reader has got. It moves with the lines that are returned, not with those read ahead. */
export class Position {
  /** The number of the last line returned or rejected. */
  lineNumber = 0;
  /** The offset in the input where the next line starts. The first starts at 0, before any mark. */
  offset: number;
  /** The number of the last line that was skipped. */
  #skipped = 0;

  constructor(offset: number) {
    this.offset = offset;
  }

  /** How many lines lie before `offset`. */
  get count(): number {
    return Math.max(this.lineNumber, this.#skipped);
  }

  /** Moves past a line that is returned or rejected. */
  markReturned(lineNumber: number, offset: number): void {
    this.lineNumber = lineNumber;
    this.offset = offset;
  }

  /** Moves past what is not wanted, after which `count` lines lie behind. */
  markSkipped(count: number, offset: number): void {
    this.#skipped = count;
    this.offset = offset;
  }
}
