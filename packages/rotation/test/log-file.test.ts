import fs from "node:fs";
import { scratch } from "@ft/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { statFile } from "../src/files/log-file.js";

const temp = scratch();

// That is found out once, so no test may come before this one.
test.runIf(process.platform === "linux")(
  "a file keeps its identity where Node reports change times for births",
  async () => {
    const { statSync } = fs;
    const spy = vi.spyOn(fs, "statSync").mockImplementation((...args) => {
      const stats = statSync(...args);
      return Object.assign(stats, { birthtimeNs: stats.ctimeNs });
    });
    onTestFinished(() => spy.mockRestore());
    const path = temp.path();
    fs.writeFileSync(path, "a\n");
    const { identity, changed } = statFile(path);
    fs.renameSync(path, `${path}.1`);
    await vi.waitFor(() => {
      fs.chmodSync(`${path}.1`, 0o600);
      expect(statFile(`${path}.1`).changed).toBeGreaterThan(changed);
    });
    expect(statFile(`${path}.1`)).toMatchObject({ identity, born: 0 });
  },
);
