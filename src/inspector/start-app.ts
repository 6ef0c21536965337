import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { buildOnce, report } from '../build/builder.js'
import { writeBuild } from '../build/write-build.js'
import { BUILD_FOLDER } from '../common/manifest.js'
import { OWN_VIEWS, ownModule } from '../compiler/package-paths.js'
import { Application } from '../server/application.js'
import { loadBuild } from '../server/load-build.js'

/** Its stylesheet imports the admin's colours. */
const TOKENS = 'admin/styles/tokens.css'

/**
 * The build leaves a `.ts` path into Dotwire to Node, so the page shares its modules with the recorder.
 * TypeScript is told to pass over that extension.
 */
const reexport = (module: string): string =>
  `// @ts-ignore\nexport * from ${JSON.stringify(ownModule(module))}\n`

const SOURCES = {
  'page.ts': reexport('inspector/page.ts'),
  'types.ts': reexport('inspector/inspected-request.ts'),
  'dotwire.config.ts': `export default { resources: { inspector: 'views/styles/inspector.css' } }\n`,
}

/** Writes the inspector out as an app of its own in `root`, and builds and starts that. */
export async function startApp(root: string): Promise<Application> {
  rmSync(`${root}/views`, { recursive: true, force: true })
  cpSync(`${OWN_VIEWS}/inspector`, `${root}/views`, { recursive: true })
  cpSync(`${OWN_VIEWS}/${TOKENS}`, `${root}/${TOKENS}`)
  for (const [path, text] of Object.entries(SOURCES)) writeFileSync(`${root}/${path}`, text)

  const result = await buildOnce(root)
  if (!result.files) throw new Error(`The inspector does not compile.\n\n${report(result)}`)
  const folder = `${root}/${BUILD_FOLDER}`
  writeBuild(folder, result.files)
  return Application.start(await loadBuild(folder), { root, isDev: true })
}
