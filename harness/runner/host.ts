// The process in which the learner's code runs. That code has a thread of its own, so this thread
// stays free to watch the memory and to notice when `pals` has ended.
import type { HostEvent, Request } from "../protocol.ts";
import { describeCauses } from "../vitest/results.ts";
import { killWithChildren } from "./host-process.ts";

const MAX_MEMORY = 1024 ** 3;
const MEMORY_CHECK_MS = 50;

const die = (): void => killWithChildren(process.pid);
const send = (event: HostEvent): void =>
  void process.send?.(event, undefined, {}, (error) => error && die());
const reportBroken = (error: Error): void =>
  send({ type: "broken", reason: describeCauses(error) });

process.on("disconnect", die);
process.on("uncaughtException", reportBroken);
if (!process.connected) die();

setInterval(() => {
  if (process.memoryUsage.rss() > MAX_MEMORY) send({ type: "out-of-memory" });
}, MEMORY_CHECK_MS);

// Vitest is imported here, so that a broken installation can be reported with its cause.
const starting = import("./hosted-vitest.ts").then(
  ({ HostedVitest }) => new HostedVitest(process.argv[2]!, send),
);

async function serve(request: Request): Promise<void> {
  const vitest = await starting;
  const { order } = request;
  if (order) send({ ...(await vitest.run(request, order)), run: order.run });
  else await vitest.prepare(request);
}

let queue = Promise.resolve();
process.on("message", (request: Request) => {
  queue = queue.then(() => serve(request)).catch(reportBroken);
});
