import { existsSync } from 'node:fs'
import { CONFIG_FILE } from '../../common/manifest.js'
import { bundledName } from '../../compiler/4-emit/page.js'
import type { AppReference } from '../../compiler/app/app-symbols.js'
import type { App } from '../../compiler/app/app.js'
import type { Dependency, InjectionPlan } from '../../compiler/app/injection.js'
import type { ExtensionEntry } from '../entities/model-entry.js'

/** The module from which the app's bundle is made. Its exports are the server's `AppModule`. */
export function appEntry(
  app: App,
  exported: ReadonlyMap<string, AppReference>,
  plans: readonly InjectionPlan[],
  extension?: ExtensionEntry,
): { text: string; references: AppReference[] } {
  const used = new Map(exported)
  const use = (reference: AppReference) => {
    used.set(bundledName(reference), reference)
    return bundledName(reference)
  }
  const dependencies = (list: readonly Dependency[]) =>
    list.map(
      ({ token, typeArgument, ...rest }) =>
        `{ ...${JSON.stringify(rest)}, token: ${token && use(token)}` +
        `${typeArgument ? `, typeArgument: ${use(typeArgument)}` : ''} }`,
    )
  const injection = plans.map(
    ({ target, isAbstract, parameters, properties }) =>
      `[${use(target)}, { isAbstract: ${isAbstract}, ` +
      `parameters: [${dependencies(parameters).join()}], ` +
      `properties: [${dependencies(properties).join()}] }]`,
  )

  const entities = extension?.(use) ?? ''

  const config = `${app.root}/${CONFIG_FILE}`
  // Sorted, so that the bundle stays the same when a view only names things in another order.
  const imports = [...used]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, { module, exportName }]) => {
      return `import { ${exportName} as ${name} } from ${JSON.stringify(module)}`
    })
  const text = [
    // First, since tsyringe needs the reflection API that this loads.
    `import 'dotwire'`,
    existsSync(config) ? `export * as config from ${JSON.stringify(config)}` : '',
    ...imports,
    `export { ${[...exported.keys()].sort().join(', ')} }`,
    `export const texts = ${JSON.stringify(app.texts.catalogue)}`,
    `export const injection = new Map([${injection.join(',\n')}])`,
    entities,
  ].join('\n')
  return { text, references: [...used.values()] }
}
