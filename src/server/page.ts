import type { PageFiles } from '../common/manifest.js'
import type { AppOptions } from './app-options.js'
import type { CompiledPage } from './compiled-page.js'
import { verifyNoRulesOnData } from './filters/rules.js'
import { securityHeaders, type Headers } from './security/headers.js'
import { verifySecrecy } from './state/secrecy.js'

/** A compiled view, and what can be worked out about it before any request. */
export class Page {
  /** `groupSpaPages` completes these two. */
  headers: Headers
  spaGroup?: string

  constructor(
    readonly compiled: CompiledPage,
    readonly files: PageFiles,
    options: AppOptions,
  ) {
    verifySecrecy(compiled.state)
    verifyNoRulesOnData(compiled.state)
    for (const { args, result } of compiled.calls.values()) {
      for (const type of result ? [args, result] : [args]) verifySecrecy(type)
    }
    for (const { args, result } of compiled.commands.values()) {
      for (const type of [args, result]) if (type) verifySecrecy(type)
    }
    this.headers = securityHeaders(options, compiled)
  }
}
