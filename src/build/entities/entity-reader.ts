import type { App } from '../../compiler/app/app.js'
import type { Opened, OpenApp } from '../../compiler/app/read-code.js'
import { hasErrors } from '../../compiler/diagnostics/diagnostic.js'
import { readModelFiles } from '../../entities/formats/model-files.js'
import type { Model } from '../../entities/model/model.js'
import { checkRepositories } from './check-repositories.js'
import { noteFieldRights } from './member-notes.js'
import { modelEntry, type ExtensionEntry } from './model-entry.js'
import { readModel } from './read-model.js'
import { rowOutlines, rowsText, writeRows } from './rows-module.js'

export interface Entities {
  readonly model?: Model
  readonly entry?: ExtensionEntry
  /** The modules and seed files that the model was read from. */
  readonly inputs: readonly string[]
}

/**
 * The model depends on the app's code, and that code may import the row classes that are derived
 * from the model. So an app that does is opened twice: with their outlines, and then with them.
 */
export class EntityReader {
  readonly #read = new WeakMap<App, Entities>()

  constructor(
    private readonly root: string,
    private readonly outputFolder: string,
  ) {}

  async open(openApp: OpenApp): Promise<Opened> {
    const json = readModelFiles(this.root)
    let app = openApp(rowOutlines(json.layers))
    const { found, diagnostics, inputs } = await readModel(app, json, this.outputFolder)
    this.#read.set(app, { inputs })
    if (hasErrors(diagnostics)) return { app, diagnostics, isSound: false }

    if (found) {
      const rows = rowsText(found, app)
      const { classes, model } = found
      // Types end with their program, so the classes are looked up again in the next.
      const places = classes.map(({ info }) => ({ file: info.place.fileName, id: info.id }))
      const own = model.entities.filter(({ isBuiltIn }) => !isBuiltIn)
      if (own.length > classes.length || app.usesRows) writeRows(app.rowsFile, rows)
      if (app.usesRows) app = openApp(rows)
      const current = places.map(({ file, id }, index) => ({
        ...classes[index]!,
        info: app.program.classesIn(file).find((info) => info.id === id)!,
      }))
      noteFieldRights(app, model, current)
      this.#read.set(app, { model, inputs, entry: modelEntry(app, { ...found, classes: current }) })
    }
    return { app, diagnostics: [...diagnostics, ...checkRepositories(app)], isSound: true }
  }

  of(app: App): Entities {
    return this.#read.get(app)!
  }
}
