import { answeredJob } from './queue.js'

/** For each field, the newest command whose answer has set it. */
const writers = new WeakMap<object, Map<string, number>>()

/** Keeps a static command's late answer off the fields that a newer command has set. */
export function isNewestAnswer(owner: object, key: string | number): boolean {
  const id = answeredJob()?.details.postbackId
  if (!id) return true
  const fields = writers.get(owner) ?? new Map<string, number>()
  if (id < (fields.get(`${key}`) ?? 0)) return false
  writers.set(owner, fields.set(`${key}`, id))
  return true
}
