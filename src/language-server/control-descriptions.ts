import { readdirSync, readFileSync } from 'node:fs'
import type { Prop } from '../compiler/authoring/prop.js'
import { forwardSlashes, ownModule } from '../compiler/package-paths.js'
import type { SourceFile } from '../compiler/source-file.js'

/** A top-level constant of a module. */
interface Constant {
  readonly name: string
  readonly path: string
  readonly comment: string | undefined
  /** From its name to the next top-level statement. */
  readonly code: string
}

const COMMENT = String.raw`/\*\*((?:(?!\*/)[^])*)\*/\s*`
const CONSTANT = new RegExp(
  String.raw`^(?:${COMMENT})?^(?:export )?const (\w+)(.*(?:\n(?![\w/]).*)*)`,
  'gm',
)
const MEMBER = new RegExp(String.raw`${COMMENT}['"]?([\w.-]+)['"]?\s*[:,]`, 'g')

/** Where a definition takes properties from: a spread, its `props`, or what it is made by. */
const SOURCE = /(?<=\.\.\.|\bprops: |^ = )\w+|\bprops(?=,)/g

const textOf = (comment: string | undefined) =>
  comment
    ?.split('@example')[0]!
    .replace(/^\s*\* ?/gm, '')
    .replace(/\s+/g, ' ')
    .trim()

const constantsIn = ({ path, text }: SourceFile): Constant[] =>
  [...text.matchAll(CONSTANT)].map(([, comment, name = '', code = '']) => ({
    name,
    path,
    comment,
    code,
  }))

export const localNameOf = (tag: string): string => tag.replace(/^[^:]+:/, '')

/** What the doc comments in some modules say of the controls that these define. */
export class ControlDescriptions {
  readonly #constants: readonly Constant[]

  constructor(modules: readonly SourceFile[]) {
    this.#constants = modules.flatMap(constantsIn)
  }

  /** @param control The name of its constant, as in `Button`. */
  ofControl(control: string): string | undefined {
    return textOf(this.#named(control)?.comment)
  }

  /** The comment in the control's definition, or in one that it takes the property from. */
  ofProperty(property: string, control: string): string | undefined {
    const reached = new Set([this.#named(control)])
    for (const constant of reached) {
      if (!constant) continue
      const member = [...constant.code.matchAll(MEMBER)].find(([, , name]) => name === property)
      const comment = member?.[1] ?? this.#sharedBy(constant, property)?.comment
      if (comment) return textOf(comment)
      for (const name of constant.code.match(SOURCE) ?? []) reached.add(this.#named(name, constant))
    }
    return undefined
  }

  /** A property that is a constant of its own, which a definition lists by name alone. */
  #sharedBy(user: Constant, property: string): Constant | undefined {
    const shared = this.#named(property, user)
    const isListed = user.code.split(/[{},\n]/).some((part) => part.trim() === property)
    return isListed && shared?.code.startsWith(' = prop.') ? shared : undefined
  }

  /** One in the user's own module comes first. */
  #named(name: string, user?: Constant): Constant | undefined {
    const all = this.#constants.filter((it) => it.name === name)
    return (
      all.find(({ path }) => path === user?.path) ?? all.find(({ comment }) => comment) ?? all[0]
    )
  }
}

let builtIn: ControlDescriptions | undefined

/** The compiled controls keep their comments, so the installed package has them too. */
export function builtInDescriptions(): ControlDescriptions {
  return (builtIn ??= new ControlDescriptions(
    builtInModules().map((path) => ({ path, text: readFileSync(ownModule(path), 'utf8') })),
  ))
}

function builtInModules(): string[] {
  const controls = readdirSync(ownModule('controls'), { recursive: true, encoding: 'utf8' })
    .map((path) => `controls/${forwardSlashes(path)}`)
    .filter((path) => /(?<!\.client)\.js$/.test(path))
  // It gives every postback handler two properties.
  return [...controls.sort(), 'compiler/authoring/post-back.js']
}

const TYPES: Readonly<Record<string, string>> = {
  input: 'text, number or date',
  list: 'collection',
}

/** What a view can give a property, in a few words. */
export function takes(rule: Prop): string {
  const source = rule.itemOf ? `an item of ${rule.itemOf}` : rule.contextOf
  const isContent = 'isContent' in rule && rule.isContent
  return [kindOf(rule), isContent && 'or the content', source && `on ${source}`]
    .filter(Boolean)
    .join(', ')
}

function kindOf(rule: Prop): string {
  switch (rule.kind) {
    case 'value': {
      if (rule.access === 'field') return 'a member of the state'
      return `${TYPES[rule.accepts] ?? rule.accepts}${rule.access ? ', two-way' : ''}`
    }
    case 'constant':
      return `constant ${rule.accepts}`
    case 'choice':
      return rule.choices.join(', ')
    case 'command':
      return `command${rule.parameters ? ` (${rule.parameters})` : ''}`
    case 'parts':
      return `${rule.of} elements`
    case 'group':
      return takes(rule.member)
    default:
      return rule.kind
  }
}
