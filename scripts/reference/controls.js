// docs/controls.md, from the controls' definitions and their doc comments.
import { readdirSync, readFileSync } from 'node:fs'
import { library } from '../../dist/controls/library.js'
import { markdownTable, writtenFrom } from './markdown.js'

const SOURCES = new URL('../../src/controls/', import.meta.url)

const INTRODUCTION = `# Controls

${writtenFrom('src/controls')}

A name without a prefix has \`dot:\`. A control that renders an element also takes HTML attributes and the
[common properties](views.md#common-properties). Required properties are bold. A plain type means a
constant, a \`resource\` binding or a \`value\` binding.`

const DOCUMENTED = /\/\*\*((?:(?!\*\/)[^])*)\*\/\s*(?:export )?(?:const )?(\w+)\s*[:=,]/g

/** Each doc comment of the controls' sources, with the name that it stands before. */
const comments = readdirSync(SOURCES, { recursive: true })
  .filter((path) => /(?<!\.client)\.ts$/.test(path))
  .sort((a, b) => (a < b ? -1 : 1))
  .flatMap((path) => {
    const source = readFileSync(new URL(path, SOURCES), 'utf8')
    const exported = [...source.matchAll(/^(?:export )?const (\w+)/gm)]
    return [...source.matchAll(DOCUMENTED)].map(({ 1: text, 2: name, index }) => ({
      name,
      path,
      owner: exported.findLast((found) => found.index < index)?.[1],
      isTopLevel: source[index - 1] === '\n',
      text: text
        .split('@example')[0]
        .replace(/^\s*\* ?/gm, '')
        .replace(/\s+/g, ' ')
        .trim(),
    }))
  })

const TAGS = Object.keys(library.controls)
const nameOf = (tag) => tag.replace(/^\w+:/, '')
const titleOf = (tag) => tag.replace('dot:', '')

const descriptionOf = (name) => comments.find((it) => it.isTopLevel && it.name === name)

/** Its own comment, or that of a definition which it shares with the controls beside it. */
function noteOn(property, control) {
  const folderOf = ({ path }) => path.split(/[\\/]/)[0]
  const home = descriptionOf(control)
  const candidates = comments.filter(({ name }) => name === property)
  const isShared = (it) => it.isTopLevel || !TAGS.map(nameOf).includes(it.owner)
  return (
    candidates.find((it) => it.owner === control && !it.isTopLevel) ??
    candidates.find(
      (it) => home && folderOf(it) === folderOf(home) && isShared(it) && !it.isTopLevel,
    ) ??
    candidates.find((it) => it.path === 'shared.ts')
  )?.text
}

const TYPES = { input: 'text, number or date', list: 'collection', any: 'any' }

function takes(rule) {
  const type = TYPES[rule.accepts] ?? rule.accepts
  const text = {
    value: () =>
      ({ twoWay: `${type}, two-way`, field: 'a member of the state' })[rule.access] ?? type,
    constant: () => `constant ${type}`,
    choice: () => rule.choices.join(', '),
    command: () => `command${rule.parameters ? ` (${rule.parameters})` : ''}`,
    template: () => 'template',
    parts: () => `${rule.of} elements`,
    group: () => takes(rule.member),
  }[rule.kind]()
  const source = rule.itemOf ? `an item of ${rule.itemOf}` : rule.contextOf
  return [text, rule.isContent && 'or the content', source && `on ${source}`]
    .filter(Boolean)
    .join(', ')
}

function table(props, owner, prefix = '') {
  const rows = Object.entries(props)
    .filter(([, rule]) => rule.kind !== 'derived')
    .map(([name, rule]) => {
      const title = `\`${prefix}${rule.kind === 'group' ? `${rule.prefix}*` : name}\``
      const fallback = [rule.inherits && `\`${rule.inherits}\``, rule.default].filter(
        (it) => it !== undefined,
      )
      return [
        rule.required ? `**${title}**` : title,
        takes(rule),
        fallback.join(', or '),
        noteOn(name, owner),
      ]
    })
  return markdownTable(['Property', 'Takes', 'Default', 'Notes'], rows)
}

/** The other forms list only what they do not share with `auto:Form`. */
function propertiesOf(tag) {
  const { props } = library.controls[tag]
  const form = library.controls['auto:Form'].props
  if (props === form || props.Labels !== form.Labels) return table(props, nameOf(tag))
  const own = Object.entries(props).filter(([name, rule]) => rule !== form[name])
  const shared = 'It has the properties of [auto:Form](#autoform), except `Layout`.'
  return `${shared}\n\n${table(Object.fromEntries(own), nameOf(tag))}`
}

export const undocumentedControls = () => TAGS.filter((tag) => !descriptionOf(nameOf(tag)))

export function controlReference() {
  const tags = TAGS.toSorted((a, b) => (titleOf(a) < titleOf(b) ? -1 : 1))
  const anchorOf = (tag) => titleOf(tag).toLowerCase().replace(':', '')
  return [
    INTRODUCTION,
    tags.map((tag) => `[${titleOf(tag)}](#${anchorOf(tag)})`).join(' · '),
    ...tags.flatMap((tag) => [
      `## ${titleOf(tag)}`,
      descriptionOf(nameOf(tag))?.text ?? '',
      propertiesOf(tag),
    ]),
    '## Attached properties',
    'These can stand on any element. Most are inherited by the elements inside.',
    ...Object.entries(library.attached).map(([prefix, { props }]) =>
      table(props, `${prefix}Properties`, `${prefix}.`),
    ),
  ]
}
