import { Uri, window, workspace, type Diagnostic, type TextDocument } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'
import { faultOf, findInstallation, type Installation } from './installation.js'

const VIEW = 'dothtml'
const LANGUAGES = [VIEW, 'typescript']

/** The editor's own TypeScript reports these. */
const isRepeat = (uri: Uri, { code }: Diagnostic): boolean =>
  code === 'type_error' && /\.[cm]?tsx?$/.test(uri.path)

/** One language server for each installed copy of Dotwire, so that it agrees with the app's build. */
export class Servers {
  readonly #log = window.createOutputChannel('Dotwire', { log: true })
  readonly #clients = new Map<string, LanguageClient>()
  readonly #warnedFolders = new Set<string>()

  /** Starts the document's server, unless that is running. */
  serve({ uri, languageId }: TextDocument): void {
    if (uri.scheme !== 'file' || !LANGUAGES.includes(languageId)) return
    // Starting a server runs code from beside the file, and trust covers only the workspace.
    const folder = workspace.getWorkspaceFolder(uri)
    if (!workspace.isTrusted || !folder) return

    const installation = findInstallation(uri.fsPath)
    if (installation) void this.#start(installation)
    else if (languageId === VIEW) this.#warnOnce(folder.name)
  }

  async stop(): Promise<void> {
    const clients = [...this.#clients.values()]
    this.#clients.clear()
    this.#warnedFolders.clear()
    // A client whose server never started refuses to stop.
    await Promise.allSettled(clients.map((client) => client.dispose()))
  }

  async #start(installation: Installation): Promise<void> {
    const { folder, program } = installation
    if (this.#clients.has(folder)) return
    const pattern = { baseUri: Uri.file(folder).toString(), pattern: '**' }
    const client = new LanguageClient(
      'dotwire',
      'Dotwire',
      // The app's Node, not the editor's: the server loads the app's configuration.
      {
        runtime: 'node',
        module: program,
        args: ['lsp'],
        options: { cwd: folder },
        transport: TransportKind.stdio,
      },
      {
        documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language, pattern })),
        outputChannel: this.#log,
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) =>
            next(
              uri,
              diagnostics.filter((diagnostic) => !isRepeat(uri, diagnostic)),
            ),
        },
      },
    )
    this.#clients.set(folder, client)
    this.#log.info(`Starting ${program}`)
    const fault = await faultOf(installation)
    const wasStopped = this.#clients.get(folder) !== client
    if (wasStopped) return
    if (fault) void window.showErrorMessage(`Dotwire's language server cannot start. ${fault}`)
    // The client reports its own failures.
    else client.start().catch(() => {})
  }

  #warnOnce(folderName: string): void {
    if (this.#warnedFolders.has(folderName)) return
    this.#warnedFolders.add(folderName)
    void window.showWarningMessage(
      `Dotwire is not installed in ${folderName}, so views are only highlighted. Run "npm install" in the app's folder, then open the view again.`,
    )
  }
}
