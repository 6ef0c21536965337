import { js } from '../../code/code.js'
import { method, type DotNetMembers } from './dotnet-member.js'

export const DOTNET_STATICS: Readonly<Record<string, DotNetMembers>> = {
  string: { IsNullOrEmpty: method((_, text) => js`!${text}`) },
}
