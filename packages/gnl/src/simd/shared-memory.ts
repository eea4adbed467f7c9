import type { Borrower, Lender } from "@ft/input";
import { SHARED_SIZE, simdFor } from "../simd/kernel.js";

/**
 * One buffer that all windows take turns to read into. A reader then allocates nothing, however
 * small its input, and the kernels see the bytes where they were read.
 */
export class SharedMemory implements Lender {
  readonly size: number = SHARED_SIZE;
  isBusy = false;
  #bytes: Uint8Array | undefined;
  #isKernels = false;
  #borrower: Borrower | null = null;

  /** Takes the buffer from whoever has it. It is a new one once the kernels have started. */
  lendTo(borrower: Borrower): Uint8Array {
    if (this.#borrower !== borrower) this.#borrower?.moveOut();
    this.#borrower = borrower;
    const simd = this.#isKernels ? null : simdFor(0);
    if (simd) this.#bytes = simd.heap.subarray(0, SHARED_SIZE);
    this.#isKernels ||= simd !== null;
    this.#bytes ??= new Uint8Array(SHARED_SIZE);
    return this.#bytes;
  }

  isLentTo(borrower: Borrower): boolean {
    return this.#borrower === borrower;
  }

  takeBack(borrower: Borrower): void {
    if (this.#borrower === borrower) this.#borrower = null;
  }
}

export const sharedMemory: SharedMemory = /* @__PURE__ */ new SharedMemory();
