// A test file that imports fast-check gets this module. Only `assert` differs: it runs the shrunk
// counterexample once more, so that the recorded call and the error both belong to that input.
import fc from "fast-check";
import { resetCallLog } from "./calls.ts";
import { restartOutput } from "./link.ts";

export * from "fast-check";

export function assert<Values>(
  property: fc.IRawProperty<Values>,
  options?: fc.Parameters<Values>,
): void | Promise<void> {
  if (options?.reporter || options?.asyncReporter) return fc.assert(property, options);

  function report(details: fc.RunDetails<Values>): void | Promise<void> {
    if (!details.failed) return;
    if (!details.counterexample) throw new Error(fc.defaultReportMessage(details));
    resetCallLog(true);
    restartOutput();
    const fail = (): never => {
      throw details.errorInstance;
    };
    const rerun = property.run(details.counterexample);
    return rerun instanceof Promise ? rerun.then(fail) : fail();
  }

  const details = fc.check(property, options);
  return details instanceof Promise ? details.then(report) : report(details);
}

export default { ...fc, assert };
