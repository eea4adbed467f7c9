import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TOOLS } from "./projects.js";

export interface Runtime {
  /** Such as "Node 26.10.0". */
  name: string;
  path: string;
}

const NAME = "console.log(globalThis.Bun ? 'Bun ' + Bun.version : 'Node ' + process.versions.node)";

export function runtimeAt(path: string): Runtime {
  return { name: `${execFileSync(path, ["-e", NAME])}`.trim(), path };
}

function installed(command: string, version: string): Runtime {
  const cwd = join(TOOLS, `${command}@${version}`);
  const path = join(cwd, "node_modules/.bin", command);
  if (!existsSync(path)) {
    mkdirSync(cwd, { recursive: true });
    writeFileSync(join(cwd, "package.json"), "{}");
    execSync(`npm install --loglevel=error ${command}@${version}`, { cwd, stdio: "pipe" });
  }
  return runtimeAt(path);
}

/** Current Node, the oldest Node that is supported, and Bun. Each comes from npm, once. */
export function usualRuntimes(): Runtime[] {
  return [installed("node", "26.10.0"), installed("node", "20.20.2"), installed("bun", "1.5.0")];
}

export const isNode = ({ name }: Runtime): boolean => name.startsWith("Node");
