export function findSyntaxError(
  _path: string,
): { path: string; line: number; column: number; reason: string } | undefined {
  return undefined;
}
