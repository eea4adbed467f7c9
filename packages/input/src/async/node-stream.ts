// Node's streams are read through their events. Their async iterator cannot be left while it
// waits, and at the end of the input it destroys a duplex whose write side is still in use.

import { memjoin } from "@ft/mem";
import { type AsyncSource, FILL_SIZE, PENDING, type ReadSettings } from "../source.js";
import type { ChunkFeed } from "./chunks.js";
import { Waits } from "./waits.js";

/** What is needed of a Node stream. The web entry cannot import its type. */
export interface NodeStream {
  readonly destroyed: boolean;
  readonly errored?: unknown;
  readonly readableEnded: boolean;
  readonly readableEncoding: string | null;
  readonly readableObjectMode: boolean;
  readonly readableHighWaterMark: number;
  on(event: string, listener: (error: unknown) => void): unknown;
  off(event: string, listener: (error: unknown) => void): unknown;
  read(size?: number): Uint8Array | string | null;
  unshift(chunk: Uint8Array | string, encoding?: string): unknown;
  pause(): unknown;
  destroy(): unknown;
}

/** A file stream's own chunks are this small, and each costs a trip to the thread pool. */
const DEFAULT_FILE_CHUNK = 0x10000;
const FILE_CHUNK = 0x40000;

const WAKING_EVENTS: string[] = ["readable", "end", "close"];

function prematureClose(): Error {
  return Object.assign(new Error("Premature close"), { code: "ERR_STREAM_PREMATURE_CLOSE" });
}

/** An HTTP server's request is parted from its socket first, so that a response can be sent. */
function destroy(stream: NodeStream & { method?: unknown; socket?: unknown }): void {
  if (typeof stream.method === "string" && "_dumped" in stream) stream.socket = null;
  stream.destroy();
}

export class NodeStreamSource implements AsyncSource {
  readonly fillSize: number;
  readonly releases: boolean = true;
  failed = false;
  readonly #stream: NodeStream;
  readonly #feed: ChunkFeed;
  readonly #keepOpen: boolean;
  readonly #waits: Waits;
  #pulled = false;
  #error: unknown;
  /**
   * With `keepOpen`, the end of the latest chunk is left in the stream. An empty stream may emit
   * "end", and after that it takes nothing back.
   */
  #isAnchored = false;

  constructor(
    stream: NodeStream,
    feed: ChunkFeed,
    { bufferSize, timeout, keepOpen }: ReadSettings,
  ) {
    this.fillSize = Math.min(bufferSize, FILL_SIZE);
    this.#stream = stream;
    this.#feed = feed;
    this.#keepOpen = keepOpen;
    this.#waits = new Waits(timeout);
    // Until the first pull: an error must wait for it rather than crash the process, and the data
    // must not flow away, as a child process's does when the child exits unread.
    stream.on("error", this.#onError);
    stream.on("resume", this.#hold);
  }

  fill(bytes: Uint8Array, offset: number, length: number): number {
    for (;;) {
      const count = this.#feed.fill(bytes, offset, length);
      if (count !== PENDING || !this.#takeChunk()) return count;
    }
  }

  wait(): Promise<void> {
    return this.#waits.begin();
  }

  async close(_reason: unknown, unread: () => Uint8Array): Promise<void> {
    const stream = this.#stream;
    this.#waits.wake();
    stream.off("resume", this.#hold);
    for (const event of WAKING_EVENTS) stream.off(event, this.#waits.wake);
    if (this.#keepOpen) stream.off("error", this.#onError);
    if (stream.readableEnded || stream.destroyed) return;
    if (this.#keepOpen) this.#giveBack(memjoin(unread(), this.#feed.rest()));
    else destroy(stream);
  }

  readonly #hold = (): void => void this.#stream.pause();

  readonly #onError = (error: unknown): void => {
    this.#error ??= error;
    this.#waits.wake();
  };

  /** Hands the feed a chunk or the end. Returns false if there is neither yet. */
  #takeChunk(): boolean {
    const stream = this.#stream;
    const chunk = stream.destroyed ? null : this.#read();
    if (chunk !== null) {
      this.#feed.give(chunk);
      if (this.#keepOpen) this.#anchor(chunk);
    } else if (stream.readableEnded) {
      this.#feed.end();
    } else if (stream.destroyed || this.#error !== undefined) {
      this.failed = true;
      throw this.#error ?? stream.errored ?? prematureClose();
    }
    return chunk !== null || this.#feed.ended;
  }

  #read(): Uint8Array | string | null {
    const stream = this.#stream;
    this.#liftAnchor();
    if (this.#pulled) return stream.read();
    this.#pulled = true;
    stream.off("resume", this.#hold);
    for (const event of WAKING_EVENTS) stream.on(event, this.#waits.wake);
    // Asking a file stream once for more makes all its chunks that large.
    const isFile = "pos" in stream && stream.readableHighWaterMark === DEFAULT_FILE_CHUNK;
    return (isFile && !this.#keepOpen ? stream.read(FILE_CHUNK) : null) ?? stream.read();
  }

  #anchor(chunk: Uint8Array | string): void {
    const { readableObjectMode, readableEncoding } = this.#stream;
    this.#stream.unshift(
      readableObjectMode ? chunk : chunk.slice(-1),
      readableEncoding ?? undefined,
    );
    this.#isAnchored = true;
  }

  #liftAnchor(): void {
    if (this.#isAnchored) this.#stream.read(1);
    this.#isAnchored = false;
  }

  #giveBack(bytes: Uint8Array): void {
    const encoding = this.#stream.readableEncoding;
    this.#liftAnchor();
    if (bytes.length === 0) return;
    if (!encoding) this.#stream.unshift(bytes);
    else
      this.#stream.unshift(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes), encoding);
  }
}
