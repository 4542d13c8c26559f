export async function attackWithKata(
  _root: string,
  _job: { id: string; practice: boolean },
  _seed: number,
  _kata: object,
): Promise<void> {}
