// docs/configuration.md, from the declaration of `AppOptions` and its doc comments.
import { READ_BY_BUILD } from '../../dist/common/build-options.js'
import { readDeclarations } from './declarations.js'
import { markdownTable, oneLine, writtenFrom } from './markdown.js'
import { sorted } from './sorted.js'

const listOf = (names) => new Intl.ListFormat('en-GB').format(names.map((name) => `\`${name}\``))

const INTRODUCTION = `# Configuration

${writtenFrom('src/server/app-options.ts and the types that it names')}

\`dotwire.config.ts\` is optional, and so is each of its \`AppOptions\`. Secrets and addresses come from
[the environment](command-line.md#environment).

\`\`\`ts dotwire.config.ts
import { defineApp } from 'dotwire'

export default defineApp({
  culture: 'en-GB',
  limits: { bodyBytes: 1_000_000 },
})
\`\`\`

The build evaluates only ${listOf(sorted([...READ_BY_BUILD, 'entities']))}, so it needs no database and no secrets.`

const DEFAULT = / ?The default is (.+)\.$/

/** Types whose members are options in their turn, and get a table of their own. */
const GROUP = /\b\w*(Options|Limits)\b/

/** Whether Dotwire may change an option is of no interest to who writes one. */
const plain = (type) =>
  type
    .replace(/Readonly<(Record<[^<>]*>)>/, '$1')
    .replace(/Readonly<(Record<.*>)>/, '$1')
    .replace(/readonly |;(?=\s*\})/g, '')
    .replace(/\s+/g, ' ')

function optionOf(symbol) {
  const node = symbol.declarations[0].resolve()
  const comment = oneLine(node.getFullText().match(/^\s*(\/\*\*[^]*?\*\/)/)?.[1] ?? '')
  const type = node.parameters
    ? `(${node.parameters.map((it) => it.getText()).join(', ')}) => ${node.type.getText()}`
    : node.type.getText()
  return {
    name: symbol.name,
    type: plain(type),
    default: comment.match(DEFAULT)?.[1],
    description: comment.replace(DEFAULT, ''),
    node,
  }
}

function find(node, isWanted) {
  return isWanted(node) ? node : node.forEachChild((child) => find(child, isWanted))
}

/** Each option has its `name`, `type`, `default` and `description`, and may have `members`. */
export const readOptions = () =>
  readDeclarations(['index.js'], ({ checker, exportsOf, original }) => {
    const membersOf = (symbol) => {
      const type = checker.getDeclaredTypeOfSymbol(original(symbol))
      const options = checker.getPropertiesOfType(type).map(optionOf)
      return sorted(options, ({ name }) => name).map(({ node, ...option }) => {
        const group = find(node.type, (it) => GROUP.test(it.typeName?.getText() ?? ''))
        return {
          ...option,
          members: group && membersOf(checker.getSymbolAtLocation(group.typeName)),
        }
      })
    }
    return membersOf(exportsOf('index.js').get('AppOptions'))
  })

const table = (options) =>
  markdownTable(
    ['Option', 'Type', 'Default', 'Meaning'],
    options.map(({ name, type, default: fallback, description, members }) => {
      if (!description) throw new Error(`The option ${name} needs a doc comment for the manual.`)
      const title = members ? `[\`${name}\`](#${name.toLowerCase()})` : `\`${name}\``
      return [title, `\`${type}\``, fallback, description]
    }),
  )

export function configurationReference() {
  const options = readOptions()
  const groups = options.filter(({ members }) => members)
  return [
    INTRODUCTION,
    table(options),
    ...groups.flatMap(({ name, members }) => [`## ${name}`, table(members)]),
  ]
}
