import type { ControlContext, Value } from '../../compiler/index.js'

/** For a property that only the server reads. */
export function refuseLive(name: string, value: Value | undefined, context: ControlContext): void {
  if (value?.timing !== 'value') return
  const hint = `Write ${name}="..." or ${name}={resource: ...}.`
  context.refuse(name, `${name} is read on the server, so it cannot be a value binding.`, hint)
}
