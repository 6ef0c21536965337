/** What the modules of each page have registered, kept for whenever that page is shown again. */
import { PAGE_DATA_ID } from '../../common/protocol.js'
import type { SpaData } from '../../common/spa.js'
import { clearFailure } from '../commands/failure-banner.js'
import { clearRegistry, register, type Tables } from '../registry.js'
import { start, type CompiledView } from '../start.js'
import { showErrors } from '../validation/errors.js'
import type { Scope } from '../view/scope.js'
import { releaseMaster } from './listeners.js'

export const compiledViews = new Map<string, CompiledView>()
const tables = new Map<string, Tables[]>()
let open: { readonly view: string; readonly scope: Scope } | undefined

export const spaDataOf = (source: Document): SpaData =>
  (JSON.parse(source.getElementById(PAGE_DATA_ID)!.textContent) as { spa: SpaData }).spa

/** Called by each generated module of a page that has a `SpaContentPlaceHolder`. */
export function registerTables(view: string, module: Tables): void {
  tables.set(view, [...(tables.get(view) ?? []), module])
  // A postback may bring a part that was hidden until then.
  if (view === open?.view) register(module)
}

export function openView(view: string, url: string): void {
  for (const module of tables.get(view)!) register(module)
  open = { view, scope: start(compiledViews.get(view)!, url) }
}

export function closeView(): void {
  open?.scope.dispose()
  open = undefined
  releaseMaster()
  showErrors([])
  clearFailure()
  clearRegistry()
}
