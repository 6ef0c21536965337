import type {
  CancellationToken,
  Connection,
  Location,
  TextDocumentPositionParams,
  TextEdit,
} from 'vscode-languageserver'
import { isMarkup } from '../compiler/read-markup.js'
import { complete } from './completion/complete.js'
import { definition, hover } from './navigation.js'
import type { OpenApp } from './open-app.js'
import type { Question } from './question.js'
import { references } from './references.js'
import { prepareRename, rename } from './rename.js'
import type { Workspace } from './workspace.js'

type Cursor = TextDocumentPositionParams

/** In a module, only what crosses into views is answered. The rest is for the editor's TypeScript. */
export function answerRequests(connection: Connection, workspace: Workspace): void {
  const inView =
    <Answer>(answer: (question: Question) => Answer) =>
    (cursor: Cursor, token?: CancellationToken) => {
      const { uri } = cursor.textDocument
      return isMarkup(uri) ? workspace.appsOf(uri)[0]?.ask(cursor, answer, token) : undefined
    }
  connection.onCompletion(inView(complete))
  connection.onHover(inView(hover))
  connection.onDefinition(inView(definition))

  /** The open apps that may use a symbol, each with a place where it can be asked about it. */
  async function usersOf(cursor: Cursor): Promise<[OpenApp, Cursor][]> {
    const own = workspace.appsOf(cursor.textDocument.uri)
    const [declared] = (await inView(definition)(cursor)) ?? []
    const others = declared ? workspace.appsOf(declared.uri).filter((it) => !own.includes(it)) : []
    const there = declared && { textDocument: declared, position: declared.range.start }
    return [
      ...own.map((app): [OpenApp, Cursor] => [app, cursor]),
      ...others.map((app): [OpenApp, Cursor] => [app, there!]),
    ]
  }

  connection.onReferences(async ({ context, ...cursor }) => {
    const found: Location[] = []
    for (const [app, at] of await usersOf(cursor))
      found.push(...(await app.ask(at, (it) => references(it, context.includeDeclaration))))
    return onceEach(found)
  })

  connection.onPrepareRename(async (cursor) => {
    for (const app of workspace.appsOf(cursor.textDocument.uri)) {
      const range = await app.ask(cursor, prepareRename)
      if (range) return range
    }
    return null
  })

  connection.onRenameRequest(async ({ newName, ...cursor }) => {
    const edits: (Location & TextEdit)[] = []
    for (const [app, at] of await usersOf(cursor)) {
      const renaming = await app.ask(at, (it) => rename(it, newName))
      newName = renaming?.newName ?? newName
      edits.push(...(renaming?.edits ?? []))
    }
    const changes: Record<string, TextEdit[]> = {}
    for (const { uri, range, newText } of onceEach(edits))
      (changes[uri] ??= []).push({ range, newText })
    return edits.length > 0 ? { changes } : null
  })
}

const onceEach = <Item extends Location>(items: readonly Item[]): Item[] => [
  ...new Map(items.map((it) => [JSON.stringify([it.uri, it.range.start]), it])).values(),
]
