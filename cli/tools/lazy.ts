/** An action that loads its module only when it runs, so that other commands start quickly. */
export function lazy<Args extends unknown[]>(
  load: () => Promise<{ run(...args: Args): void | Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).run(...args);
}
