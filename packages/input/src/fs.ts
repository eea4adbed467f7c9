import type * as Fs from "node:fs";
import { nodeModule } from "@ft/internal";

export const fs: typeof Fs = /* @__PURE__ */ nodeModule("fs");
