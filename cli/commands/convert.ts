import { type FilterOptions, runFilter } from "../io/filter.ts";

export function run(file: string | undefined, options: FilterOptions): Promise<void> {
  return runFilter({ input: file }, options);
}
