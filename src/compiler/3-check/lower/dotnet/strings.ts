import { COMPARISONS } from '../../../../common/expressions/dotnet/strings.js'
import { join, js, literal } from '../../../code/code.js'
import { dotNetHelper } from '../../../code/runtime.js'
import { method, named, property, type DotNetMembers } from './member.js'
import { FORMAT, JOIN } from './text.js'

const helper = dotNetHelper('strings')

const viaHelper = (name: string, least: number, most: number) =>
  method(least, most, (...args) => helper(name, ...args))

const ofText = (name: string) => method(1, 1, (_, text) => helper(name, text))

export const STRING: DotNetMembers = {
  Length: property((text) => js`${text}.length`),
  Contains: viaHelper('contains', 1, 2),
  StartsWith: viaHelper('startsWith', 1, 2),
  EndsWith: viaHelper('endsWith', 1, 2),
  IndexOf: viaHelper('indexOf', 1, 3),
  LastIndexOf: viaHelper('lastIndexOf', 1, 3),
  ...named(
    'ToUpper ToUpperInvariant',
    method(0, 0, (text) => js`${text}.toUpperCase()`),
  ),
  ...named(
    'ToLower ToLowerInvariant',
    method(0, 0, (text) => js`${text}.toLowerCase()`),
  ),
  Replace: viaHelper('replace', 2, 2),
  Split: viaHelper('split', 0, Infinity),
  Trim: viaHelper('trim', 0, Infinity),
  TrimStart: viaHelper('trimStart', 0, Infinity),
  TrimEnd: viaHelper('trimEnd', 0, Infinity),
  PadLeft: method(1, 2, (text, ...args) => js`${text}.padStart(${join(args)})`),
  PadRight: method(1, 2, (text, ...args) => js`${text}.padEnd(${join(args)})`),
}

export const STRING_STATICS: DotNetMembers = {
  Empty: property(() => '""'),
  IsNullOrEmpty: ofText('isNullOrEmpty'),
  IsNullOrWhiteSpace: ofText('isNullOrWhiteSpace'),
  Join: JOIN,
  Format: FORMAT,
}

export const STRING_COMPARISON: DotNetMembers = Object.fromEntries(
  COMPARISONS.map((name) => [name, property(() => literal(name))]),
)

export const STRING_SPLIT_OPTIONS: DotNetMembers = {
  None: property(() => '{ removesEmptyEntries: false }'),
  RemoveEmptyEntries: property(() => '{ removesEmptyEntries: true }'),
}

export const WEB_UTILITY: DotNetMembers = {
  UrlEncode: ofText('urlEncode'),
  UrlDecode: ofText('urlDecode'),
}
