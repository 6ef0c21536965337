// docs/diagnostics.md, from every `error(code, wording)` and `warning(code, wording)` of the code.
import { readFileSync } from 'node:fs'
import { parse } from 'acorn'
import { DIST, filesIn } from './dist.js'
import { markdownTable, oneLine, writtenFrom } from './markdown.js'
import { sorted } from './sorted.js'

const INTRODUCTION = `# Diagnostics

${writtenFrom('the catalogues of diagnostics')}

\`dotwire check\`, \`build\` and \`dev\` report each mistake with its place, its code and a hint. An error stops the
build, and a warning does not. Codes are kept for good, and messages may change. Below, ‹name› stands for a part
that the message fills in.

\`\`\`text
views/index.dothtml:2:13 error member_unknown \`Home\` has no member \`txet\`. Did you mean \`text\`?

  1 | @viewModel Home
  2 | <p>{{value: txet}}</p>
    |             ^^^^
\`\`\`

\`dotwire check --json\` prints one array of \`{ file, line, column, severity, code, message }\`. Lines and columns
count from 1, and \`severity\` is \`error\` or \`warning\`.`

const ENTRY = /\b(?:error|warning)\(\s*'\w+',\s*\(/g

function* nodesIn(node) {
  if (node?.type) yield node
  if (typeof node === 'object') for (const part of Object.values(node ?? {})) yield* nodesIn(part)
}

/** What an expression of a wording says in general, with the names of its `parameters` as holes. */
function sketch(node, parameters) {
  const of = (part) => sketch(part, parameters)
  if (node.type === 'Literal') return String(node.value)
  if (node.type === 'TemplateLiteral')
    return String.raw(
      { raw: node.quasis.map((it) => it.value.cooked) },
      ...node.expressions.map(of),
    )
  if (node.type === 'ConditionalExpression') return of(node.alternate)
  if (node.operator === '??') return of(node.right)
  if (node.callee?.name === 'didYouMean') return of(node.arguments.at(-1))
  const parameter = [...nodesIn(node)].find(({ name }) => parameters.includes(name))
  return parameter ? `‹${parameter.name}›` : ''
}

const saysSomething = (text) => /\w/.test(text.replace(/‹\w+›/g, ''))

function entryOf({ callee, arguments: [code, { params, body }] }, comment) {
  const parameters = [...nodesIn(params)].flatMap(({ name }) => name ?? [])
  const [message, hint] = (body.elements ?? body.properties?.map((it) => it.value) ?? [])
    .map((node) => sketch(node, parameters))
    .map((text) => (saysSomething(text) ? text : undefined))
  const meaning = comment ? oneLine(comment.value) : message
  if (!meaning) throw new Error(`The diagnostic ${code.value} needs a doc comment for the manual.`)
  return { code: code.value, severity: callee.name, meaning, hint }
}

function entriesIn(module) {
  const source = readFileSync(DIST + module, 'utf8')
  const starts = [...source.matchAll(ENTRY)].map(({ index }) => index)
  if (starts.length === 0) return []
  const comments = []
  const tree = parse(source, { ecmaVersion: 'latest', sourceType: 'module', onComment: comments })
  const commentOn = (call) =>
    comments.find(
      ({ type, end }) =>
        type === 'Block' && /^\s+(export )?const \w+ = $/.test(source.slice(end, call.start)),
    )
  return [...nodesIn(tree)]
    .filter(({ type, start }) => type === 'CallExpression' && starts.includes(start))
    .map((call) => ({
      ...entryOf(call, commentOn(call)),
      isAboutModel: module.startsWith('entities/'),
    }))
}

/** A code that has several wordings has an entry for each. */
export const readDiagnostics = () => sorted(filesIn().flatMap(entriesIn), ({ code }) => code)

/** Messages are plain text, but for their backticks. */
const asMarkdown = (text = '') =>
  text.replace(/`[^`]*`|[<*_[&\\$]/g, (found) => (found[0] === '`' ? found : `\\${found}`))

const table = (entries) =>
  markdownTable(
    ['Code', 'Meaning', 'What to do'],
    entries.map(({ code, severity, meaning, hint }) => [
      `\`${code}\`${severity === 'warning' ? ' (warning)' : ''}`,
      asMarkdown(meaning),
      asMarkdown(hint),
    ]),
  )

export function diagnosticReference() {
  const entries = readDiagnostics()
  return [
    INTRODUCTION,
    '## Views, code and texts',
    table(entries.filter(({ isAboutModel }) => !isAboutModel)),
    '## Models',
    "The `NINJ` codes are Ninjadog's.",
    table(entries.filter(({ isAboutModel }) => isAboutModel)),
  ]
}
