import { beforeEach } from 'vitest'
import { useApp } from '../support/app.js'
import { Session } from '../support/session.js'

const JOURNAL = {
  'app/journal.ts': `
    import { ViewModelBase } from 'dotwire'
    const entries: unknown[] = []
    export const note = (...items: unknown[]): void => void entries.push(...items)
    export class JournalPage extends ViewModelBase {
      override init() {
        this.context.response.json('clear' in this.context.query ? entries.splice(0) : entries)
        this.context.interruptRequest()
      }
    }`,
  'views/journal.dothtml': '@viewModel JournalPage\n<p></p>',
}

/** A served app whose code can `note(...)` what happens. Each test starts with an empty journal. */
export function useJournalApp(files) {
  const app = useApp({ ...JOURNAL, ...files })
  const read = async (query) => (await fetch(`${app.url}/journal${query}`)).json()
  beforeEach(() => read('?clear').then(() => {}))
  return Object.assign(app, {
    journal: () => read(''),
    takeJournal: () => read('?clear'),
    open: (path, headers) => Session.open(app.url + path, headers),
    get: (path, options) => fetch(app.url + path, { redirect: 'manual', ...options }),
  })
}

export const button = (command, attributes = '') =>
  `<dot:Button Text="Go" Click="{command: ${command}}" ${attributes} />`

export const staticButton = (command) =>
  `<dot:Button Text="Go" Click="{staticCommand: ${command}}" />`

export const view = (viewModel, ...markup) => [`@viewModel ${viewModel}`, ...markup].join('\n')

export const repeater = (source, content, kind = 'value') =>
  `<dot:Repeater DataSource="{${kind}: ${source}}">${content}</dot:Repeater>`
