// What each entry point exports, and the types that those exports reach.
import { readFileSync } from 'node:fs'
import { format } from 'prettier'
import { SyntaxKind } from 'typescript/ast'
import { SymbolFlags } from 'typescript/sync'
import { readDeclarations } from '../reference/declarations.js'
import { DIST } from '../reference/dist.js'
import { sorted } from '../reference/sorted.js'

export const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)))

/** From what an app imports to the module in dist/. */
export const ENTRY_POINTS = Object.fromEntries(
  Object.entries(manifest.exports)
    .filter(([, target]) => /^\.\/dist\/[^*]+\.js$/.test(target))
    .map(([path, target]) => [`dotwire${path.slice(1)}`, target.replace('./dist/', '')]),
)

const NAMED_TYPE = {
  [SyntaxKind.TypeReference]: (node) => node.typeName,
  [SyntaxKind.TypeQuery]: (node) => node.exprName,
  [SyntaxKind.ImportType]: (node) => node.qualifier,
  [SyntaxKind.ExpressionWithTypeArguments]: (node) => node.expression,
  [SyntaxKind.ComputedPropertyName]: (node) => node.expression,
}

const TOP_LEVEL =
  SymbolFlags.Class |
  SymbolFlags.Interface |
  SymbolFlags.TypeAlias |
  SymbolFlags.Enum |
  SymbolFlags.Function |
  SymbolFlags.BlockScopedVariable

const isPrivate = (member) =>
  member.name?.kind === SyntaxKind.PrivateIdentifier ||
  (member.kind !== SyntaxKind.Constructor &&
    member.modifiers?.some(({ kind }) => kind === SyntaxKind.PrivateKeyword))

function namesIn(node, names = []) {
  let name = NAMED_TYPE[node.kind]?.(node)
  while (name?.left) name = name.left
  if (name) names.push(name)
  node.forEachChild((child) => void namesIn(child, names))
  return names
}

/** With sorted members, without comments, and without the paths of modules, so that moving code changes nothing. */
function textOf(node) {
  let text = node.getText()
  if (node.kind === SyntaxKind.VariableDeclaration) text = `const ${text}`
  if ([SyntaxKind.ClassDeclaration, SyntaxKind.InterfaceDeclaration].includes(node.kind)) {
    const members = [...node.members].filter((member) => !isPrivate(member))
    const lines = sorted(members, (member) => member.name?.getText() ?? '').map((member) =>
      member.getText(),
    )
    text = `${text.slice(0, node.members.pos - node.getStart())}\n${lines.join('\n')}\n}`
  }
  return text
    .replace(/\/\*\*[^]*?\*\/\s*/g, '')
    .replace(/import\(["']\.[^)]*\)\./g, '')
    .replace(/^(export )?(declare )?/, 'declare ')
}

/** The declarations of `symbol`, or else the package that it is from. */
function describe(name, symbol) {
  const nodes = symbol.declarations.map((handle) => handle.resolve())
  if (nodes.length === 0) throw new Error(`${name} is public, but undeclared or @internal.`)
  const { fileName } = nodes[0].getSourceFile()
  if (fileName.startsWith(DIST)) return { nodes }
  return { nodes: [], from: fileName.match(/.*\/node_modules\/(?:@types\/)?((@[^/]+\/)?[^/]+)/)[1] }
}

/** `entries` has each entry point's exports, and `reached` the types that nothing exports. */
export const readExports = () =>
  readDeclarations(Object.values(ENTRY_POINTS), ({ checker, exportsOf, original }) => {
    const seen = new Set()
    /** A name that is taken out of a `require` stands for what that module declares. */
    const declared = (alias) => {
      const symbol = original(alias)
      const isTaken = symbol.declarations[0]?.kind === SyntaxKind.BindingElement
      return isTaken ? checker.getTypeOfSymbol(symbol).getSymbol() : symbol
    }
    const entryOf = (name, symbol, isTypeOnly) => {
      const { nodes, from } = describe(name, symbol)
      const note = from
        ? `// ${name} is that of ${from}.`
        : symbol.name !== name
          ? `// Exported as ${name}.`
          : isTypeOnly && symbol.flags & SymbolFlags.Value && '// Exported as a type only.'
      const isValue = !isTypeOnly && Boolean(symbol.flags & SymbolFlags.Value)
      return { name, isValue, nodes, text: [note, ...nodes.map(textOf)].filter(Boolean).join('\n') }
    }
    const entries = Object.entries(ENTRY_POINTS).map(([specifier, module]) => ({
      specifier,
      exports: [...exportsOf(module)].map(([name, alias]) => {
        const node = alias.declarations[0].resolve()
        seen.add(declared(alias))
        return entryOf(name, declared(alias), node.isTypeOnly || node.parent.parent?.isTypeOnly)
      }),
    }))

    const reached = []
    const waiting = entries.flatMap(({ exports }) => exports.flatMap(({ nodes }) => nodes))
    for (const node of waiting) {
      const names = namesIn(node)
      for (const [index, found] of checker.getSymbolAtLocation(names).entries()) {
        const symbol = found && original(found)
        if (!symbol?.declarations.length)
          throw new Error(`${names[index].getText()} is in a public signature, but is @internal.`)
        if (seen.has(symbol) || !(symbol.flags & TOP_LEVEL)) continue
        seen.add(symbol)
        if (!symbol.declarations[0].path.toLowerCase().startsWith(DIST.toLowerCase())) continue
        const entry = entryOf(symbol.name, symbol)
        reached.push(entry)
        waiting.push(...entry.nodes)
      }
    }
    return { entries, reached }
  })

export async function declarationsText(entries) {
  const texts = sorted(entries, ({ name, text }) => `${name} ${text}`).map(({ text }) => text)
  const options = { filepath: 'api.d.ts', semi: false, singleQuote: true, printWidth: 100 }
  return (await format(texts.join('\n\n'), options)).replace(/^declare /gm, '').trimEnd()
}
