// docs/controls.md, from the controls' definitions and their doc comments.
import { library } from '../../dist/controls/library.js'
import {
  builtInDescriptions,
  localNameOf,
  takes,
} from '../../dist/language-server/control-descriptions.js'
import { markdownTable, writtenFrom } from './markdown.js'

const INTRODUCTION = `# Controls

${writtenFrom('src/controls')}

A name without a prefix has \`dot:\`. A control that renders an element also takes HTML attributes and the
[common properties](views.md#common-properties). Required properties are bold. A plain type means a
constant, a \`resource\` binding or a \`value\` binding.`

const descriptions = builtInDescriptions()
const TAGS = Object.keys(library.controls)
const titleOf = (tag) => tag.replace('dot:', '')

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
        descriptions.ofProperty(name, owner),
      ]
    })
  return markdownTable(['Property', 'Takes', 'Default', 'Notes'], rows)
}

/** The other forms list only what they do not share with `auto:Form`. */
function propertiesOf(tag) {
  const { props } = library.controls[tag]
  const form = library.controls['auto:Form'].props
  if (props === form || props.Labels !== form.Labels) return table(props, localNameOf(tag))
  const own = Object.entries(props).filter(([name, rule]) => rule !== form[name])
  const shared = 'It has the properties of [auto:Form](#autoform), except `Layout`.'
  return `${shared}\n\n${table(Object.fromEntries(own), localNameOf(tag))}`
}

/** The controls, and the properties that a view can set, which have no doc comment. */
export function undocumentedControls() {
  const bare = (props, owner) =>
    Object.keys(props)
      .filter((name) => props[name].kind !== 'derived' && !descriptions.ofProperty(name, owner))
      .map((name) => `${owner}.${name}`)
  return [
    ...TAGS.filter((tag) => !descriptions.ofControl(localNameOf(tag))),
    ...TAGS.flatMap((tag) => bare(library.controls[tag].props, localNameOf(tag))),
    ...Object.entries(library.attached).flatMap(([prefix, { props }]) =>
      bare(props, `${prefix}Properties`),
    ),
  ]
}

export function controlReference() {
  const tags = TAGS.toSorted((a, b) => (titleOf(a) < titleOf(b) ? -1 : 1))
  const anchorOf = (tag) => titleOf(tag).toLowerCase().replace(':', '')
  return [
    INTRODUCTION,
    tags.map((tag) => `[${titleOf(tag)}](#${anchorOf(tag)})`).join(' · '),
    ...tags.flatMap((tag) => [
      `## ${titleOf(tag)}`,
      descriptions.ofControl(localNameOf(tag)) ?? '',
      propertiesOf(tag),
    ]),
    '## Attached properties',
    'These can stand on any element. Most are inherited by the elements inside.',
    ...Object.entries(library.attached).map(([prefix, { props }]) =>
      table(props, `${prefix}Properties`, `${prefix}.`),
    ),
  ]
}
