export async function generate(
  _what: string | undefined,
  _root: string,
  _flags: { out?: string },
): Promise<void> {}
