#!/usr/bin/env node
// The `pals` command. It loads nothing else until it can explain why that might fail.
import { describeBrokenInstallation, describeWrongNode } from "../harness/files/installation.ts";

/** The tools need no more than this, although vitest does. */
const OLDEST_NODE_FOR_TOOLS = 20;

function refuse(reason: string | undefined): void {
  process.stderr.write(`pals: ${reason}\n`);
  process.exitCode = 2;
}

if (parseInt(process.versions.node, 10) < OLDEST_NODE_FOR_TOOLS) {
  refuse(describeWrongNode());
} else {
  await import("./program.ts").catch(({ message }: Error) =>
    refuse(describeBrokenInstallation(message) ?? describeWrongNode() ?? message),
  );
}
