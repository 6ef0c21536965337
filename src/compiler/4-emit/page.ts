import type { BoundBinding } from '../2-resolve/view-tree.js'
import type { Round } from '../3-check/lower/lowering.js'
import type { AppReference } from '../app/app-symbols.js'
import type { Region } from '../authoring/output.js'
import type { Command } from '../authoring/value.js'
import { Imports } from '../code/imports.js'
import { serverSpecifier } from '../package-paths.js'
import type { ModelBuilder } from '../state/model-builder.js'
import { Fragment } from './fragment.js'
import { shortHash } from './hash.js'
import type { Inspection } from './inspection.js'
import type { Spa } from './spa.js'
import { TypeTable } from './type-table.js'

/** The name under which the app's bundle exports a value. */
export const bundledName = ({ module, exportName }: AppReference): string =>
  `${exportName.replace(/^dotwire\$/, '')}_${shortHash(module, exportName).slice(0, 6)}`

/** What is gathered while one view is written out. */
export class Page {
  readonly imports = new Imports((module) => serverSpecifier(module, this.round.app.root))
  readonly types = new TypeTable('server')
  readonly references = new Map<string, AppReference>()
  readonly fragments = [new Fragment(0)]
  /** Entries of the server module's tables, printed, by id. */
  readonly calls = new Map<string, string>()
  readonly subscriptions = new Map<string, string>()
  /** These are printed last, when every way through a recursive region is known. */
  readonly commands = new Map<string, () => string>()
  readonly inlineHashes = { script: new Set<string>(), style: new Set<string>() }
  /** The browser code that each `data-bind` text stands for. */
  readonly dataBinds = new Map<string, { code: string; fragment: Fragment }>()
  hasStyleAttributes = false
  hasUpdatedParts = false
  spa?: Spa
  inspection?: Inspection
  #lastId = 0

  constructor(
    readonly round: Round,
    readonly models: ModelBuilder,
    readonly passedCommands: ReadonlyMap<BoundBinding, Command>,
    readonly mapsBrowserCode: boolean,
  ) {}

  nextId(): number {
    return ++this.#lastId
  }
}

/** A region that is being written. */
export interface Frame {
  readonly region: Region
  readonly id: number
  hasCommands: boolean
  /** For a region that recurs: the frames from just inside it to each place where it does. */
  readonly loops: (readonly Frame[])[]
}

/** Where in the page something is written. */
export interface Position {
  readonly page: Page
  readonly fragment: Fragment
  /** Outermost first. */
  readonly frames: readonly Frame[]
  /** The browser may have to build this content, so it needs the resources in it too. */
  readonly isInBlock: boolean
  /** Rows carry no `data-bind`, which would be the same on every one of them. */
  readonly isInRow: boolean
  readonly isInSvg: boolean
}

export const isServerRegion = ({ source }: Region): boolean => source.timing === 'resource'
