// The process in which the learner's code runs. That code has a thread of its own, so this thread
// stays free to watch the memory and to notice when `pals` has ended.
import type { HostEvent, Request } from "../protocol.ts";
import { HostedVitest } from "./hosted-vitest.ts";
import { killWithChildren } from "./runner.ts";

const MAX_MEMORY = 1024 ** 3;
const MEMORY_CHECK_MS = 50;

const die = (): void => killWithChildren(process.pid);
const send = (event: HostEvent): void =>
  void process.send?.(event, undefined, {}, (error) => error && die());

process.on("disconnect", die);
if (!process.connected) die();

setInterval(() => {
  if (process.memoryUsage.rss() > MAX_MEMORY) send({ type: "out-of-memory" });
}, MEMORY_CHECK_MS);

const vitest = new HostedVitest(process.argv[2]!, process.argv[3] === "true", send);

async function serve({ files, order }: Request): Promise<void> {
  if (order) send({ ...(await vitest.run(files, order)), run: order.run });
  else await vitest.prepare(files);
}

let queue = Promise.resolve();
process.on("message", (request: Request) => {
  queue = queue
    .then(() => serve(request))
    .catch((error: Error) => send({ type: "broken", reason: error.message }));
});
