// What a view can be written with: directives, bindings, controls and properties.
import { bindingKinds } from '../../dist/compiler/1-parse/markup/bindings.js'
import { directiveKinds } from '../../dist/compiler/1-parse/markup/directives.js'
import {
  attachedProperties,
  COMMON_PROPERTIES,
  PLAIN_ELEMENT_PROPERTIES,
} from '../../dist/compiler/2-resolve/common-properties.js'
import { library } from '../../dist/controls/library.js'
import { sorted, sortedEntries } from '../reference/sorted.js'
import { section } from './section.js'

function ruleText({ kind, member, ...details }) {
  const words = sortedEntries(details)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => (value === true ? name : `${name}=${JSON.stringify(value)}`))
  return [kind, ...words, ...(member ? ['of', ruleText(member)] : [])].join(' ')
}

/** Each line names its owner, so that it can be understood alone in a diff. */
const propertyLines = (owner, props) =>
  sortedEntries(props)
    .filter(([, rule]) => rule.kind !== 'derived')
    .map(
      ([name, { prefix, ...rule }]) =>
        `${owner} ${prefix ? `${prefix}*` : name}: ${ruleText(rule)}`,
    )

export const markupReport = () => [
  section(
    'Directives',
    sorted(directiveKinds).map((name) => `@${name}`),
  ),
  section(
    'Bindings',
    sorted(bindingKinds).map((name) => `{${name}: }`),
  ),
  section(
    'Any element or control',
    propertyLines('*', { ...COMMON_PROPERTIES, ...attachedProperties(library) }),
  ),
  section('An HTML element', propertyLines('html', PLAIN_ELEMENT_PROPERTIES)),
  ...sortedEntries(library.controls).map(([tag, { props, partOf }]) =>
    section(partOf ? `${tag}, a part: ${partOf}` : tag, propertyLines(tag, props)),
  ),
]
