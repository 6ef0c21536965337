export async function migrate(
  _root: string,
  _flags: { yes?: boolean; 'dry-run'?: boolean },
): Promise<void> {}
