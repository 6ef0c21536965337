import { js } from '../../code/code.js'
import type { Category } from '../../typescript/category.js'
import { method, property, type DotNetMembers } from './dotnet-member.js'

export const DOTNET_MEMBERS: Partial<Record<Category | 'nullable', DotNetMembers>> = {
  array: {
    Count: { ...method((list) => js`${list}.length`), isAlsoProperty: true },
    Where: method((list, test) => js`${list}.filter(${test})`),
  },
  nullable: {
    Value: { ...property((value) => value), takesNull: true },
    HasValue: { ...property((value) => js`${value} != null`), takesNull: true },
  },
}
