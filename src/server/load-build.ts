import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { BROWSER_FOLDER, MANIFEST_FILE, type Manifest, type PageFiles } from '../common/manifest.js'
import type { TextCatalogue } from '../common/texts/catalogue.js'
import type { AppOptions } from './app-options.js'
import type { CompiledPage } from './compiled-page.js'
import type { OpenExtension } from './extension.js'
import { VERSION } from './own-package.js'
import type { InjectionPlans } from './services/container.js'
import { traceStacksToSources } from './stack-traces.js'

/** The bundle of the app's code. It also exports whatever its pages refer to. */
export interface AppModule {
  readonly config?: { readonly default?: AppOptions }
  readonly injection: InjectionPlans
  readonly texts: TextCatalogue
  readonly extension?: OpenExtension
}

export interface Build {
  readonly app: AppModule
  readonly pages: readonly { readonly compiled: CompiledPage; readonly files: PageFiles }[]
  readonly assets: ReadonlyMap<string, Buffer>
}

export const hasBuild = (folder: string): boolean => existsSync(join(folder, MANIFEST_FILE))

/**
 * Everything is read now, so that a later build cannot pull files from under a running app. Names hold
 * a hash of the content, so what `previous` has under the same name is not read again.
 */
export async function loadBuild(folder: string, previous?: Build): Promise<Build> {
  if (!hasBuild(folder)) throw new Error(`There is no build in ${folder}. Run \`dotwire build\`.`)
  const manifest = JSON.parse(await readFile(join(folder, MANIFEST_FILE), 'utf8')) as Manifest
  if (manifest.version !== VERSION) {
    throw new Error(
      `The app was built by Dotwire ${manifest.version}, and this is ${VERSION}. Run \`dotwire build\`.`,
    )
  }

  traceStacksToSources()
  const load = <Module>(file: string) =>
    import(pathToFileURL(join(folder, file)).href) as Promise<Module>
  const app = await load<AppModule>(manifest.app)
  const loaded = new Map(
    previous?.app === app
      ? previous.pages.map(({ files, compiled }) => [files.module, compiled])
      : [],
  )
  const pages = manifest.pages.map(async (files) => {
    if (loaded.has(files.module)) return { compiled: loaded.get(files.module)!, files }
    const module = await load<{ default: (app: AppModule) => CompiledPage }>(files.module)
    return { compiled: module.default(app), files }
  })
  const assets = manifest.assets.map(
    async (name) =>
      [
        name,
        previous?.assets.get(name) ?? (await readFile(join(folder, BROWSER_FOLDER, name))),
      ] as const,
  )
  return { app, pages: await Promise.all(pages), assets: new Map(await Promise.all(assets)) }
}
