import { createRequire } from 'node:module'
import { App } from '../../support/app.js'

// vitest would evaluate an import by itself, and the app would meet a second copy of Dotwire.
const { loadModel } = createRequire(import.meta.url)('../../../dist/build/load-model.js')

/** The model of an app that exists only for this call, with its parts by their names. */
export async function modelOf(files) {
  const app = new App(files)
  try {
    const model = await loadModel(app.root)
    const find = (list, name) => list.find((item) => item.name === name)
    const entity = (name) => find(model.entities, name)
    const member = (path) => {
      const [owner, name] = path.split('.')
      return find([...entity(owner).fields, ...entity(owner).relations], name)
    }
    return { ...model, entity, member }
  } finally {
    await app.remove()
  }
}
