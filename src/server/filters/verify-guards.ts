import type { Application } from '../application.js'
import { verifyPermissions } from '../security/permissions.js'
import { objectTypesIn } from '../state/object-types.js'
import { guardsIn, type Guard } from './rules.js'

/** A name that was cast, or that a package gives, has got past the build. */
export function verifyGuardedPermissions({ build, routes, rules, extension }: Application): void {
  const verify = (guards: readonly Guard[], place: string) => {
    const names = guards.flatMap(({ permissions = [] }) => permissions)
    verifyPermissions(`@Authorize in ${place}`, names, extension)
  }
  verify(rules.guards, 'the config')

  const known = new Set<unknown>([
    ...Object.values(build.app),
    ...build.app.injection.keys(),
    ...routes.entries.map(({ target }) => 'presenter' in target && target.presenter),
    ...build.pages.flatMap(({ compiled }) =>
      [...objectTypesIn(compiled.state)].map((it) => it.class),
    ),
  ])
  for (const type of known) if (typeof type === 'function') verify(guardsIn(type), type.name)
}
