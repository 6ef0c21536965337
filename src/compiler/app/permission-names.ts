/** Keeps the list from being empty, which would stand for any name. */
const NONE = '(the model declares no permission)'

/** A module that tells the checker what a `Permission` is. Until the names are known, it is any text. */
export function permissionDeclarations(names: readonly string[] | undefined): string {
  const members = (names?.length === 0 ? [NONE] : (names ?? [])).map(
    (name) => `${JSON.stringify(name)}: true`,
  )
  return `export {}\ndeclare global { interface DotwirePermissions {\n${members.join('\n')}\n} }`
}
