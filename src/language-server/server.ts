import { Writable } from 'node:stream'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node'
import { stopBundler } from '../build/stop-bundler.js'
import { VERSION } from '../server/own-package.js'
import { TRIGGER_CHARACTERS } from './completion/complete.js'
import { Publisher } from './diagnostics.js'
import { answerRequests } from './requests.js'
import { Workspace } from './workspace.js'

/** Speaks the Language Server Protocol on standard input and output, and ends the process with it. */
export function serveLanguage(): void {
  const connection = createConnection(process.stdin, takeStandardOutput())
  const documents = new TextDocuments(TextDocument)
  const publisher = new Publisher((params) => void connection.sendDiagnostics(params))
  const workspace = new Workspace(() => documents.all(), publisher)

  connection.onInitialize(() => ({
    serverInfo: { name: 'dotwire', version: VERSION },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
      hoverProvider: true,
      definitionProvider: true,
      referencesProvider: true,
      renameProvider: { prepareProvider: true },
    },
  }))
  documents.onDidChangeContent(({ document }) => workspace.changed(document))
  documents.onDidSave(({ document }) => workspace.changed(document))
  documents.onDidClose(({ document }) => workspace.closed(document))
  answerRequests(connection, workspace)
  connection.onShutdown(async () => {
    await workspace.settled()
    workspace.close()
  })
  process.on('exit', () => {
    workspace.close()
    stopBundler()
  })
  // A promise that the app's config drops is no reason for the editor to lose its server.
  process.on('unhandledRejection', (error) => console.error(error))

  documents.listen(connection)
  connection.listen()
}

/** The app's config runs in this process, and what it prints would break the protocol. */
function takeStandardOutput(): Writable {
  const { stdout, stderr } = process
  const write = stdout.write.bind(stdout)
  stdout.write = stderr.write.bind(stderr)
  return new Writable({ write: (chunk: Buffer, _, done) => void write(chunk, done) })
}
