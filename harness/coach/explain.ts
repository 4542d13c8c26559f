import type { Job } from "../protocol.ts";
export function explainJob(_root: string, _job: Job, _isOwn: boolean): () => Promise<void> {
  return async () => {};
}
