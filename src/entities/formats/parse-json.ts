import { getLocation, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser'
import type { Report } from '../model/problems.js'
import { Json, type JsonSource } from './json.js'
import { schemaError } from './problems.js'

type Fault = ReturnType<typeof printParseErrorCode>

const WORDING: Partial<Record<Fault, readonly [message: string, hint: string]>> = {
  InvalidSymbol: ['This is not JSON.', 'Put keys and text in straight double quotes.'],
  InvalidNumberFormat: ['This number is malformed.', 'Write it as in -12.5.'],
  PropertyNameExpected: ['A key is missing here.', 'Add one, or remove the comma before it.'],
  ValueExpected: ['A value is missing here.', 'Add one, or remove the comma before it.'],
  ColonExpected: ['A colon is missing here.', 'Put one after the key.'],
  CommaExpected: ['A comma is missing here.', 'Put one after the value before.'],
  CloseBraceExpected: ['An object is not closed.', 'Add its }.'],
  CloseBracketExpected: ['An array is not closed.', 'Add its ].'],
  EndOfFileExpected: ['The file goes on after its end.', 'Look for a } too many.'],
  InvalidCommentToken: ['JSON has no comments.', 'Remove it.'],
  UnexpectedEndOfString: ['This text is not closed.', 'Add its quote. A line break is \\n.'],
  InvalidEscapeCharacter: ['This text has an unknown escape.', 'Write a backslash as \\\\.'],
  InvalidCharacter: ['This text has a control character.', 'Escape it: a tab is \\t.'],
}

/** Only the first fault of syntax is reported, since the others follow from it. */
export function parseJson(source: JsonSource, report: Report): Json | undefined {
  const { text } = source
  const refuse = (message: string, hint: string, offset = 0, length = 0) => {
    const steps = offset ? getLocation(text, offset).path.filter((step) => step !== '') : []
    const origin = new Json(source, undefined, undefined, steps).originAt({ offset, length })
    return report(schemaError(message, hint), { origin })
  }
  if (text.trim() === '') return refuse('The file is empty.', 'Write a model, or delete the file.')

  try {
    const faults: ParseError[] = []
    const tree = parseTree(text, faults, { disallowComments: true })
    const [fault] = faults
    if (fault) {
      const wording = WORDING[printParseErrorCode(fault.error)]
      const [message, hint] = wording ?? ['This is not valid JSON.', 'Correct it.']
      return refuse(message, hint, fault.offset, fault.length)
    }
    const json = new Json<unknown>(source, JSON.parse(text), tree)
    return hasRepeatedKeys(json, report) ? undefined : json
  } catch (failure) {
    if (!(failure instanceof RangeError)) throw failure
    return refuse('The file is nested too deeply.', 'Look for brackets that are not closed.')
  }
}

/** `JSON.parse` would keep the last, and lose an entity or a property without a word. */
function hasRepeatedKeys(json: Json, report: Report): boolean {
  const seen = new Set<string>()
  const children = json.as<Record<string, unknown>>().children()
  const repeats = children.filter(({ name }) => seen.has(name) || !seen.add(name))
  for (const { name, keyOrigin: origin } of repeats)
    report(schemaError(`The key "${name}" is given twice.`, 'Rename or remove one.'), { origin })
  return repeats.length > 0 || children.filter((it) => hasRepeatedKeys(it, report)).length > 0
}
