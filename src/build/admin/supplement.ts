import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { ADMIN_VIEWS, APP_ADMIN_VIEWS } from '../../common/admin.js'
import { ADMIN_SOURCES, forwardSlashes, OWN_VIEWS } from '../../compiler/package-paths.js'
import { controlNameOf } from '../../compiler/registered-controls.js'
import { isMarkup, viewPaths } from '../../compiler/read-markup.js'
import type { Supplement } from '../../compiler/supplement.js'
import type { Model } from '../../entities/model/model.js'
import { slotsFor } from './slots.js'

const VIEWS = `${OWN_VIEWS}/admin`

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(forwardSlashes).sort()

/** `ifExtended` is for work that serves no admin, but has to check the app's own parts of it. */
export type AdminNeed = 'always' | 'ifExtended'

/** The admin's views and viewmodels, unless the app is to have none. */
export function adminFor(root: string, model: Model, need: AdminNeed): Supplement | undefined {
  if (model.admin === false || process.env['DOTWIRE_ADMIN'] === 'off') return undefined
  if (need === 'ifExtended' && !existsSync(`${root}/${APP_ADMIN_VIEWS}`)) return undefined

  const slots = slotsFor(root, viewPaths(root), model)
  const markup = new Map([
    ...filesIn(VIEWS)
      .filter(isMarkup)
      .map((path) => [ADMIN_VIEWS + path, readFileSync(`${VIEWS}/${path}`)] as const),
    ...[...slots.markup].map(([path, text]) => [path, Buffer.from(text)] as const),
  ])
  const controls = [...markup.keys()]
    .filter((path) => path.endsWith('.dotcontrol'))
    .map((path) => [`admin:${controlNameOf(path)}`, path] as const)
  const sources = filesIn(ADMIN_SOURCES)
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `${ADMIN_SOURCES}/${path}`)
  const scripts = sources.filter((path) => path.endsWith('.client.ts'))

  return {
    markup,
    folder: ADMIN_VIEWS,
    appFolder: APP_ADMIN_VIEWS,
    controls: new Map([...controls, ...slots.controls]),
    modules: sources.filter((path) => !scripts.includes(path)),
    entry: `${ADMIN_SOURCES}/index.ts`,
    resources: {
      'dotwire-admin': `${VIEWS}/styles/admin.css`,
      ...Object.fromEntries(
        scripts.map((path) => [`dotwire-admin-${basename(path, '.client.ts')}`, path]),
      ),
    },
    diagnostics: slots.diagnostics,
  }
}
