import { byReader, js, type Code } from '../../../code/code.js'
import { copied, dotNetHelper, operator, own } from '../../../code/runtime.js'
import { convertedTo } from '../conversions.js'
import { codesOf, method, mutating, property, typedMethod } from './member.js'
import type { DotNetMembers, DotNetUse } from './member.js'
import { itemTypeOf, SEQUENCE } from './sequences.js'

const helper = dotNetHelper('lists')

const itemAt = (index: number, use: DotNetUse): Code =>
  convertedTo(itemTypeOf(use), use.args[index]!, use.site)

const insertAll = (list: Code, index: Code, items: Code): Code =>
  helper('insert', list, index, copied(operator('itemsOf', items)))

const length = property((list) => js`${list}.length`)

export const LIST: DotNetMembers = {
  ...SEQUENCE,
  Length: length,
  ...mutating({
    Add: typedMethod(1, 1, (list, use) => js`void ${list}.push(${copied(itemAt(0, use))})`),
    AddRange: method(
      1,
      1,
      (list, items) => js`void ${list}.push(...${copied(operator('itemsOf', items))})`,
    ),
    Insert: typedMethod(2, 2, (list, use) =>
      helper('insert', list, use.args[0]!.code, js`[${copied(itemAt(1, use))}]`),
    ),
    InsertRange: method(2, 2, insertAll),
    SetValue: typedMethod(2, 2, (list, use) =>
      helper('setValue', list, copied(itemAt(0, use)), use.args[1]!.code),
    ),
    Clear: method(0, 0, (list) => js`void ${list}.splice(0)`),
    RemoveAt: method(1, 1, (list, index) => helper('removeRange', list, index, '1')),
    RemoveRange: method(2, 2, (...args) => helper('removeRange', ...args)),
    RemoveAll: method(1, 1, (...args) => helper('removeAll', ...args)),
    RemoveFirst: method(1, 1, (...args) => helper('removeFirst', ...args)),
    RemoveLast: method(1, 1, (...args) => helper('removeLast', ...args)),
    Reverse: method(0, 0, (list) => js`void ${list}.reverse()`),
    AddOrUpdate: typedMethod(3, 3, (list, use) => {
      const copy = byReader({ server: 'undefined', browser: own('client/state/editing', 'copy') })
      return helper('addOrUpdate', list, itemAt(0, use), ...codesOf(use).slice(1), copy)
    }),
  }),
}

/** A map's rows are tuples, where a dictionary's have a `Key` and a `Value`. */
export const TUPLE: DotNetMembers = {
  ...SEQUENCE,
  Length: length,
  Key: property((pair) => js`${pair}[0]`),
  Value: property((pair) => js`${pair}[1]`),
}
