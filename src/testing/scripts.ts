import { Script } from 'node:vm'
import { TraceMap } from '@jridgewell/trace-mapping'
import { transformSync } from 'esbuild'
import type { JSDOM } from 'jsdom'
import type { StackFrame } from '../common/stack-frames.js'
import { assetNameIn, through } from '../stacks/locate.js'
import type { Network } from './network.js'

type Factory = (module: object, require: (specifier: string) => unknown) => void

const CLASSIC = /^((text|application)\/javascript)?$/i

/** Converted modules of a build, whose names change with their content. */
const converted = new Map<string, string>()

/**
 * Runs a document's scripts. jsdom has no modules, so each becomes a CommonJS one. One bundle
 * for the page would not do: a module that is imported later has to share those that ran before.
 */
export class Scripts {
  readonly #modules = new Map<string, { exports: unknown }>()
  readonly #sources = new Map<string, string>()
  readonly #started = new WeakSet<Element>()

  constructor(
    private readonly dom: JSDOM,
    private readonly network: Network,
    private readonly assets: ReadonlyMap<string, Buffer>,
  ) {}

  /** Those that have not run yet. As in a browser, modules and deferred scripts wait for the others. */
  async runNew(): Promise<void> {
    const { document, Event } = this.dom.window
    const scripts = [...document.scripts].filter((script) => !this.#started.has(script))
    for (const script of scripts) this.#started.add(script)
    const isModule = ({ type }: HTMLScriptElement) => type === 'module'
    const runnable = scripts.filter((script) => isModule(script) || CLASSIC.test(script.type))
    const deferred = runnable.filter((script) => isModule(script) || (script.defer && script.src))

    for (const script of [...runnable.filter((one) => !deferred.includes(one)), ...deferred]) {
      const { src, text } = script
      if (src && !this.network.isOwn(src)) continue
      const url = src || `${document.URL.split('#')[0]}#script-${this.#sources.size}`
      if (isModule(script)) {
        await this.#fetchModule(url, src ? undefined : text)
        this.#require(url)
      } else this.#run(src ? await this.#fetch(src) : text, url)
      script.dispatchEvent(new Event('load'))
    }
  }

  #run(code: string, filename: string, lineOffset = 0): unknown {
    return new Script(code, { filename, lineOffset }).runInContext(this.dom.getInternalVMContext())
  }

  async #fetch(url: string): Promise<string> {
    const response = await this.network.fetch(url)
    if (!response.ok) throw new Error(`The script ${url} answered ${response.status}.`)
    return response.text()
  }

  /** A module that is no part of the build, with all that it imports. */
  async #fetchModule(url: string, text?: string): Promise<void> {
    if (this.#sources.has(url) || this.#fromBuild(url)) return
    const code = asCommonJs(text ?? (await this.#fetch(url))).code
    this.#sources.set(url, code)
    for (const [, specifier] of code.matchAll(/\brequire\("(\.{0,2}\/[^"]+)"\)/g)) {
      await this.#fetchModule(new URL(specifier!, url).href)
    }
  }

  #fromBuild(url: string): string | undefined {
    const name = assetNameIn(url)
    const asset = this.assets.get(name)
    if (asset && !converted.has(name)) converted.set(name, asCommonJs(asset.toString()).code)
    return asset && converted.get(name)
  }

  #require(url: string): unknown {
    let module = this.#modules.get(url)
    if (module) return module.exports
    const code = this.#sources.get(url) ?? this.#fromBuild(url)
    if (code === undefined) throw new Error(`The module ${url} cannot be loaded in a test.`)

    this.#modules.set(url, (module = { exports: {} }))
    const meta = `const __meta = { url: ${JSON.stringify(url)} };`
    const wrapped = `(function (module, require) { 'use strict'; ${meta}\n${code}\n})`
    const factory = this.#run(wrapped, url, -1)
    ;(factory as Factory)(module, (specifier) => this.#require(new URL(specifier, url).href))
    return module.exports
  }
}

/** Takes a frame of a converted module to where it is in the build's asset. */
export function inAssets(frame: StackFrame, assets: ReadonlyMap<string, Buffer>): StackFrame {
  const name = assetNameIn(frame.file)
  if (!converted.has(name) || !assets.has(name)) return frame
  const { map } = asCommonJs(assets.get(name)!.toString(), true)
  return { ...frame, ...through(new TraceMap(map), frame), file: frame.file }
}

const asCommonJs = (module: string, sourcemap = false) =>
  transformSync(module, {
    sourcemap,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { 'import.meta': '__meta' },
    logLevel: 'silent',
  })
