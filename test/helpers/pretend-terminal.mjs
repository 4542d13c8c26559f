// Preloaded into `pals`, so that it takes its pipes for a terminal of 100 by 50.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, {
  isTTY: true,
  columns: Number(process.env.PRETEND_COLUMNS ?? 100),
  rows: Number(process.env.PRETEND_ROWS ?? 50),
});
process.stderr.isTTY = true;
