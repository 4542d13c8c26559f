/** An action that loads its module only when it runs, so that other commands start quickly. */
export function lazy<Name extends string>(
  load: () => Promise<Record<Name, CallableFunction>>,
  name: Name,
): (...args: unknown[]) => Promise<void> {
  return async (...args) => (await load())[name](...args);
}
