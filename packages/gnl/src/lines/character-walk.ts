import type { Grammar } from "@ft/encoding";
import type { ByteWindow } from "@ft/input";

/** Runs a grammar over the input, once, as far as it is asked to. */
export class CharacterWalk {
  readonly #grammar: Grammar;
  #state = 0;
  /** The offset in the input of the next byte to read. */
  #position = 0;
  #stateAtLineStart = 0;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  /** Reads up to `index`. Bytes must be read before the window drops them. */
  advance({ bytes, origin }: ByteWindow, index: number): void {
    for (; this.#position < origin + index; this.#position++) {
      this.#state = this.#grammar.next(this.#state, bytes[this.#position - origin]);
    }
  }

  startsCharacter(window: ByteWindow, index: number): boolean {
    this.advance(window, index);
    return this.#grammar.starts(this.#state, window.bytes[index]);
  }

  markLineStart(): void {
    this.#stateAtLineStart = this.#state;
  }

  /** What to decode before the current line, in a stateful encoding. */
  prefixFor(line: Uint8Array): Uint8Array | undefined {
    return line.length > 0 ? this.#grammar.resume?.(this.#stateAtLineStart, line[0]) : undefined;
  }
}
