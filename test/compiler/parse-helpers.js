import { parse } from '../../src/compiler/1-parse/parse.js'
import { reporter } from '../../src/compiler/diagnostics/diagnostic.js'

export function parseText(text) {
  const file = { path: 'views/page.dothtml', text }
  const diagnostics = []
  return { ...parse(file, reporter(file, diagnostics)), diagnostics }
}

export const located = ({ line, column, code }) => `${line}:${column} ${code}`

export const problemsIn = (text) => parseText(text).diagnostics.map(located)

const list = (nodes, separator = ', ') => nodes.map(show).join(separator)
const typed = ({ name, isOptional, type }) =>
  `${name}${isOptional ? '?' : ''}${type ? `: ${show(type)}` : ''}`
const generic = (types) => (types.length > 0 ? `<${list(types)}>` : '')
const hole = ({ value, format }) => `<${show(value)}${format ? `:${format}` : ''}>`
const attribute = ({ name, value }) => ` ${name}${value ? `=[${list(value)}]` : ''}`

function literal({ value }) {
  if (typeof value === 'bigint') return `${value}n`
  return typeof value === 'string' ? JSON.stringify(value) : String(value)
}

const printers = {
  literal,
  decimal: (node) => `${node.digits}m`,
  regexp: (node) => `/${node.pattern}/${node.flags}`,
  template: (node) =>
    `template(${node.parts.map((part) => (part.value ? hole(part) : show(part))).join(' ')})`,
  array: (node) => `[${list(node.items)}]`,
  object: (node) => `{${list(node.entries)}}`,
  entry: (node) => `${show(node.key)}: ${show(node.value)}`,
  spread: (node) => `...${show(node.value)}`,
  name: (node) => node.name,
  member: (node) => `${show(node.object)}.${node.name}`,
  index: (node) => `${show(node.object)}[${show(node.index)}]`,
  call: ({ isNew, callee, typeArguments, args }) => {
    const call = `${show(callee)}${generic(typeArguments)}(${list(args)})`
    return isNew ? `(new ${call})` : call
  },
  unary: (node) => `(${node.operator} ${show(node.operand)})`,
  binary: (node) => `(${show(node.left)} ${node.operator} ${show(node.right)})`,
  conditional: (node) =>
    `(${show(node.condition)} ? ${show(node.whenTrue)} : ${show(node.whenFalse)})`,
  assignment: (node) => `(${show(node.target)} ${node.operator ?? ''}= ${show(node.value)})`,
  increment: ({ isPrefix, operator, target }) =>
    isPrefix ? `(${operator.repeat(2)}${show(target)})` : `(${show(target)}${operator.repeat(2)})`,
  lambda: (node) => `((${list(node.parameters)}) => ${show(node.body)})`,
  parameter: typed,
  block: ({ statements, result }) =>
    `{ ${statements.map((statement) => `${show(statement)}; `).join('')}${result ? `${show(result)} ` : ''}}`,
  variable: (node) => `var ${typed(node)} = ${show(node.value)}`,
  cast: (node) => `(${show(node.value)} ${node.operator} ${show(node.type)})`,
  nonNull: (node) => `${show(node.value)}!`,
  invalid: () => 'INVALID',

  named: (type) => type.name + generic(type.args),
  literalType: literal,
  arrayType: (type) => `${show(type.item)}[]`,
  tupleType: (type) => `[${list(type.items)}]`,
  unionType: (type) => `(${list(type.options, ' | ')})`,
  objectType: (type) => `{${type.members.map(typed).join('; ')}}`,
  functionType: (type) => `((${type.parameters.map(typed).join(', ')}) => ${show(type.result)})`,
  module: (type) => `module ${type.path}`,

  element: ({ name, attributes, children }) =>
    `(${name}${attributes.map(attribute).join('')}${children.map((child) => ` ${show(child)}`).join('')})`,
  text: (node) => show(node.html),
  comment: (node) => `comment ${node.html}`,
  doctype: (node) => `doctype ${node.html}`,
  instruction: (node) => `instruction ${node.html}`,
  binding: (node) => `${node.bindingKind}:${show(node.expression)}`,
}

/** A node on one line, with its grouping made explicit: `a + b * c` is `(a + (b * c))`. */
export function show(node) {
  return typeof node === 'string' ? JSON.stringify(node) : printers[node.kind](node)
}

export const outline = (nodes) => list(nodes, ' ')
