import { commands, window, workspace, type ExtensionContext } from 'vscode'
import { Servers } from './servers.js'

const servers = new Servers()

function serveOpenDocuments(): void {
  for (const document of workspace.textDocuments) servers.serve(document)
}

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    // A closed document stays loaded for a while, so it is the editor that tells of a second try.
    window.onDidChangeActiveTextEditor((editor) => editor && servers.serve(editor.document)),
    workspace.onDidOpenTextDocument((document) => servers.serve(document)),
    workspace.onDidGrantWorkspaceTrust(serveOpenDocuments),
    commands.registerCommand('dotwire.restart', async () => {
      await servers.stop()
      serveOpenDocuments()
    }),
  )
  serveOpenDocuments()
}

export const deactivate = (): Promise<void> => servers.stop()
