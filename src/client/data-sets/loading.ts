import { store } from '../state/editing.js'
import { read } from '../state/reactive.js'

const statuses = new WeakMap<object, { isLoading: boolean }>()

function statusOf(dataSet: object): object {
  if (!statuses.has(dataSet)) statuses.set(dataSet, { isLoading: false })
  return statuses.get(dataSet)!
}

export const isLoading = (dataSet: object | null | undefined): boolean =>
  Boolean(dataSet && read(statusOf(dataSet), 'isLoading'))

export async function whileLoading<T>(dataSet: object, load: () => Promise<T>): Promise<T> {
  store(statusOf(dataSet), 'isLoading', true)
  try {
    return await load()
  } finally {
    store(statusOf(dataSet), 'isLoading', false)
  }
}
