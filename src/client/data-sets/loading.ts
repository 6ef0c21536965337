import { remembered } from '../../common/remembered.js'
import { store } from '../state/editing.js'
import { read } from '../state/reactive.js'

const statuses = new WeakMap<object, { isLoading: boolean }>()

const statusOf = (dataSet: object): object =>
  remembered(statuses, dataSet, () => ({ isLoading: false }))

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
