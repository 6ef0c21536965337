import { join, js, literal, type Code } from '../code/code.js'
import type { MemberModel, Model, ObjectModel } from '../state/model.js'

const isScalar = (model: Model): boolean =>
  (model.kind === 'optional' ? model.of : model).kind === 'scalar'

const isPlain = ({ type, sent, posted, protection }: MemberModel): boolean =>
  isScalar(type) && !sent && !posted && !protection

const of = (object: string, { name }: MemberModel): string => `${object}[${literal(name)}]`

/** The `RowCodec` of the type that is declared as `table`, if it is a row. */
export function rowCodec({ members, access }: ObjectModel, table: string): Code | undefined {
  if (access || members.length === 0 || !members.every(isPlain)) return undefined
  const scalars = join(members.map((_, index) => `$s${index}`))
  const lines = (write: (member: MemberModel, scalar: string) => string) =>
    members.map((member, index) => `${write(member, `$s${index}`)}\n`)
  const comparisons = members.map((member) => `${of('$a', member)} === ${of('$b', member)}`)

  return js`((${scalars}) => ({
encode($from) {
const $to = {}; let $v
${lines(encoding)}return $to
},
decode($from) {
const $to = {}; let $v
${lines(decoding)}return $to
},
isSame: ($a, $b) => ${join(comparisons, ' && ')},
}))(...${table}.members.map(({ type }) => type.of ?? type))`
}

function encoding(member: MemberModel, scalar: string): string {
  const [from, to] = [of('$from', member), of('$to', member)]
  const write = (value: string) => `if ((${to} = ${scalar}.encode(${value})) === undefined) return`
  if (member.type.kind !== 'optional') return write(from)
  return `if (($v = ${from}) === null) ${to} = null; else if ($v !== undefined) ${write('$v')}`
}

function decoding(member: MemberModel, scalar: string): string {
  const [from, to] = [of('$from', member), of('$to', member)]
  const { type } = member
  if (type.kind !== 'optional') return `${to} = ${scalar}.decode(${from})`
  const read = `if (($v = ${from}) != null) ${to} = ${scalar}.decode($v)`
  if (type.only === 'undefined') return read
  return `${read}; else ${type.only ? '' : 'if ($v === null) '}${to} = null`
}
