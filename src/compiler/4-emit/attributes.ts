import type { OutputAttribute } from '../authoring/output.js'
import { derived, Value } from '../authoring/value.js'
import { js, literal, ownResource } from '../code/code.js'
import { attributeHelper } from '../code/runtime.js'

const URL_ATTRIBUTE = /^(href|src|action|formaction|poster|data|cite|xlink:href)$/i

/** These say `false` rather than go away. */
const SPELLS_BOOLEANS = /^(aria-.*|contenteditable|draggable|spellcheck)$/i

const BASE_PATH = new Value({
  code: ownResource((dialect) => js`${dialect.requestContext}.request.baseUrl`),
  timing: 'resource',
  label: '~',
  kind: 'string',
})

/** One attribute per name, each with a value that is text, or null to leave it out. */
export function mergeAttributes(attributes: readonly OutputAttribute[]): OutputAttribute[] {
  const names = new Set(attributes.map(({ name }) => name))
  return [...names].map((name) => {
    const parts = attributes.filter((attribute) => attribute.name === name)
    const texts = parts.map(({ value }) => attributeText(name, value))
    const isInitial = parts.every((part) => part.isInitial)
    return {
      name,
      isInitial,
      value: texts.length === 1 ? texts[0]! : joined(name === 'class' ? ' ' : ';', texts),
    }
  })
}

/** `~/` stands for the app's root, wherever that is mounted. */
function withBasePath(url: Value): Value {
  const [first, ...rest] = url.parts.pieces ?? [url]
  const start = String(first?.constant)
  return start.startsWith('~/') ? Value.join(BASE_PATH, start.slice(1), ...rest) : url
}

function attributeText(name: string, given: Value): Value {
  const isPresence = given.kind === 'boolean' && !SPELLS_BOOLEANS.test(name)
  if (isPresence) return given.choose('', null)

  const value = URL_ATTRIBUTE.test(name) || name === 'content' ? withBasePath(given) : given
  if (value.timing === 'constant') return value.constant === null ? value : value.toText()

  const { code, label } = value.parts
  const text = new Value({ ...value.parts, code: '$value' }).toInvariantText().parts.code
  const safe = URL_ATTRIBUTE.test(name) ? attributeHelper('safeUrl', text) : text
  return derived(js`(($value) => ($value == null ? null : ${safe}))(${code})`, 'string', label, [
    value,
  ])
}

function joined(separator: string, texts: readonly Value[]): Value {
  if (texts.every(({ timing }) => timing === 'constant')) {
    return Value.of(texts.flatMap(({ constant }) => constant || []).join(separator) || null)
  }
  const code = attributeHelper(
    'joinPresent',
    literal(separator),
    ...texts.map(({ parts }) => parts.code),
  )
  const label = texts
    .flatMap(({ timing, parts }) => (timing === 'constant' ? [] : parts.label))
    .join(', ')
  return derived(js`(${code} || null)`, 'string', label, texts)
}
