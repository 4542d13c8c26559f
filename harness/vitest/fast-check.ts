// A test file that imports fast-check gets this module. It keeps the workbook's seed, and `assert`
// runs the shrunk counterexample once more, so that the recording holds that input alone.
import fc from "fast-check";
import { practiceSeed } from "../../challenges/puzzles/index.ts";
import { restartOutput } from "./link.ts";
import { currentRecording } from "./recording.ts";

export * from "fast-check";

/** fast-check's own version replaces all the settings, including the seed. */
export function configureGlobal(settings: fc.GlobalParameters): void {
  fc.configureGlobal({ seed: practiceSeed(), ...settings });
}

export function resetConfigureGlobal(): void {
  configureGlobal({});
}

export function assert<Values>(
  property: fc.IRawProperty<Values>,
  options?: fc.Parameters<Values>,
): void | Promise<void> {
  if (options?.reporter || options?.asyncReporter) return fc.assert(property, options);

  function report(details: fc.RunDetails<Values>): void | Promise<void> {
    if (!details.failed) return;
    const { counterexample, errorInstance } = details;
    if (!counterexample) throw new Error(fc.defaultReportMessage(details));
    currentRecording().restartWith(
      Array.from(counterexample as unknown[], fc.stringify).join(", "),
    );
    restartOutput();
    // A property that keeps state may pass the second time.
    const fail = (rerun: unknown): never => {
      throw Object(rerun).error ?? errorInstance;
    };
    if (!property.isAsync()) {
      property.runBeforeEach();
      const rerun = property.run(counterexample);
      property.runAfterEach();
      return fail(rerun);
    }
    return Promise.resolve(property.runBeforeEach())
      .then(() => property.run(counterexample))
      .finally(() => property.runAfterEach())
      .then(fail);
  }

  const details = fc.check(property, options);
  return details instanceof Promise ? details.then(report) : report(details);
}

export default { ...fc, assert, configureGlobal, resetConfigureGlobal };
