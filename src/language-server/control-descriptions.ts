import { readdirSync, readFileSync } from 'node:fs'
import type { Prop } from '../compiler/authoring/prop.js'
import { forwardSlashes, ownModule } from '../compiler/package-paths.js'
import type { SourceFile } from '../compiler/source-file.js'
import { library } from '../controls/library.js'

interface Comment {
  /** The name that it stands before. */
  readonly name: string
  readonly path: string
  /** The constant that it is in, or follows. */
  readonly owner: string | undefined
  readonly isTopLevel: boolean
  readonly text: string
}

const DOCUMENTED = /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*(?:export )?(?:const )?(\w+)\s*[:=,]/g

function commentsIn({ path, text: source }: SourceFile): Comment[] {
  const constants = [...source.matchAll(/^(?:export )?const (\w+)/gm)]
  return [...source.matchAll(DOCUMENTED)].map(({ 1: text = '', 2: name = '', index }) => ({
    name,
    path,
    owner: constants.findLast((found) => found.index < index)?.[1],
    isTopLevel: index === 0 || source[index - 1] === '\n',
    text: text
      .split('@example')[0]!
      .replace(/^\s*\* ?/gm, '')
      .replace(/\s+/g, ' ')
      .trim(),
  }))
}

export const localNameOf = (tag: string): string => tag.replace(/^[^:]+:/, '')

const folderOf = ({ path }: Comment) => path.split('/')[0]

/** What the doc comments in some modules say of the controls that these define. */
export class ControlDescriptions {
  readonly #comments: readonly Comment[]
  readonly #controls: readonly string[]

  constructor(modules: readonly SourceFile[], tags: readonly string[]) {
    this.#comments = modules.flatMap(commentsIn)
    this.#controls = tags.map(localNameOf)
  }

  /** @param control The name of its constant, as in `Button`. */
  ofControl(control: string): string | undefined {
    return this.#commentOn(control)?.text
  }

  /** Its own comment, or that of a definition which it shares with the controls beside it. */
  ofProperty(property: string, control: string): string | undefined {
    const home = this.#commentOn(control)
    const candidates = this.#comments.filter(({ name }) => name === property)
    const members = candidates.filter(({ isTopLevel }) => !isTopLevel)
    const isShared = (it: Comment) =>
      home && folderOf(it) === folderOf(home) && !this.#controls.includes(it.owner ?? '')
    return (
      members.find(({ owner }) => owner === control) ??
      members.find(isShared) ??
      candidates.find(({ path }) => path === 'shared.js')
    )?.text
  }

  #commentOn(control: string): Comment | undefined {
    return this.#comments.find(({ isTopLevel, name }) => isTopLevel && name === control)
  }
}

let builtIn: ControlDescriptions | undefined

/** The compiled controls keep their comments, so the installed package has them too. */
export function builtInDescriptions(): ControlDescriptions {
  const folder = ownModule('controls')
  return (builtIn ??= new ControlDescriptions(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map(forwardSlashes)
      .filter((path) => /(?<!\.client)\.js$/.test(path))
      .sort()
      .map((path) => ({ path, text: readFileSync(`${folder}/${path}`, 'utf8') })),
    Object.keys(library.controls),
  ))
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
