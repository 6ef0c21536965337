import type { App } from '../../compiler/app/app.js'
import type { Opened, OpenApp } from '../../compiler/app/read-code.js'
import { hasErrors } from '../../compiler/diagnostics/diagnostic.js'
import { readModelFiles } from '../../entities/formats/model-files.js'
import type { Model } from '../../entities/model/model.js'
import { adminFor, type AdminNeed } from '../admin/supplement.js'
import { checkRepositories } from './check-repositories.js'
import { noteFieldRights } from './member-notes.js'
import { modelEntry, type ExtensionEntry } from './model-entry.js'
import { readModel, type AppModel } from './read-model.js'
import { rowOutlines, rowsText, writeRows } from './rows-module.js'

export interface Entities {
  readonly model?: Model
  readonly entry?: ExtensionEntry
  /** The modules and seed files that the model was read from. */
  readonly inputs: readonly string[]
}

/**
 * The model depends on the app's code, and that code may import the row classes that are derived
 * from the model, and name its permissions. So an app with a model is opened twice: with outlines of
 * the classes, and then with the classes and the permissions.
 */
export class EntityReader {
  readonly #read = new WeakMap<App, Entities>()

  constructor(
    private readonly root: string,
    private readonly outputFolder: string,
    private readonly adminNeed: AdminNeed,
  ) {}

  async open(openApp: OpenApp): Promise<Opened> {
    const { app: outlined, found, diagnostics, inputs } = await this.#readModel(openApp)
    const isSound = !hasErrors(diagnostics)
    // Without its model, each permission that the code names would be an error of its own.
    const bare = () => ({ app: isSound ? outlined : openApp(rowOutlines([])) })
    const { app, ...entities } = found ? withRows(outlined, found, openApp, this.adminNeed) : bare()
    this.#read.set(app, { ...entities, inputs })
    if (!isSound) return { app, diagnostics, isSound }
    return { app, diagnostics: [...diagnostics, ...checkRepositories(app)], isSound }
  }

  of(app: App): Entities {
    return this.#read.get(app)!
  }

  async #readModel(openApp: OpenApp) {
    const json = readModelFiles(this.root)
    const readWith = async (outlines: string) => {
      const app = openApp(outlines, [])
      return { app, ...(await readModel(app, json, this.outputFolder)) }
    }
    const first = await readWith(rowOutlines(json.layers))
    // A class's member may have a type that only the fluent API declares.
    const mayLackTypes = !first.found && first.app.usesRows && first.fluent.length > 0
    return mayLackTypes ? readWith(rowOutlines([...json.layers, ...first.fluent])) : first
  }
}

function withRows(outlined: App, found: AppModel, openApp: OpenApp, adminNeed: AdminNeed) {
  const { model } = found
  const rows = rowsText(found, outlined)
  const own = model.entities.filter(({ isBuiltIn }) => !isBuiltIn)
  if (outlined.usesRows || own.length > found.classes.length) writeRows(outlined.rowsFile, rows)

  // Types end with their program, so the classes are looked up again in the next.
  const names = found.classes.map(({ info }) => ({ file: info.place.fileName, id: info.id }))
  const app = openApp(rows, model.permissions, adminFor(outlined.root, model, adminNeed))
  const classes = names.map(({ file, id }, index) => ({
    ...found.classes[index]!,
    info: app.program.classesIn(file).find((info) => info.id === id)!,
  }))
  noteFieldRights(app, model, classes)
  return { app, model, entry: modelEntry(app, { ...found, classes }) }
}
