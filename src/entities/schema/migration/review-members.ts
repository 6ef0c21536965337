import type { Column } from '../snapshot.js'
import { disturbedMembers, successorOf } from './conversion.js'
import { counted, type Findings } from './findings.js'
import type { Pair } from './pairing.js'

interface Subject {
  readonly title: string
  readonly id: (verb: string) => string
  readonly findings: Findings
}

/** A change to an enum's member needs a yes only where rows hold that member. */
export function reviewMembers(
  pair: Pair<Column>,
  uses: ReadonlyMap<unknown, number>,
  { title, id, findings }: Subject,
): void {
  for (const { name, value } of disturbedMembers(pair)) {
    const successor = successorOf(value, pair)
    const total = uses.get(value) ?? 0
    const note = (verb: string, text: string, fate: string) => {
      const risk = { id: `${id(verb)} ${name}`, stake: `${counted(total, 'row')} would ${fate}` }
      findings.note(text, total > 0 ? risk : undefined)
    }
    if (!successor) {
      note('drop member', `Remove the member ${name} from ${title}.`, 'lose it')
    } else if (successor.name !== name) {
      const text = `Replace the member ${name} of ${title} with ${successor.name}.`
      note('replace member', text, `read as ${successor.name}`)
    } else {
      const text = `Store the member ${name} of ${title} as ${successor.value} instead of ${value}.`
      note('renumber member', text, `be rewritten, to stay ${name}`)
    }
  }
}
