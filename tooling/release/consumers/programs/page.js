import { readLinesAsync } from "@ft/gnl/web";
import { anywhere, summary } from "./anywhere.js";

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

globalThis.results = (async () => ({
  ...(await anywhere()),
  fetched: await summary(readLinesAsync((await fetch("/lines")).body)),
  webAssembly: await WebAssembly.compile(EMPTY_MODULE).then(
    () => "allowed",
    () => "forbidden",
  ),
}))();
