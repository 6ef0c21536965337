import type { ScriptLimits } from '../../../server/script-limits.js'
import type { Dialect } from '../../store/dialect.js'
import { LimitReached, Misuse } from '../faults.js'
import type { Capture } from '../guest/protocol.js'
import { unknownProperty } from '../rows.js'
import type { FunctionTerm, Term } from '../syntax/lambda.js'
import { asTest, choice, compare, equal, isAmong, isNull, joined, not } from './logic.js'
import { aggregate, calculate, COUNT, math } from './numbers.js'
import { constant, wholeNumber, type Group, type Shape } from './shapes.js'
import { concat, isText, lengthOf, textMethod } from './texts.js'

const ARITHMETIC = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
} as const

/** What a lambda is wanted for: `a || b` is a condition in `where`, and one of the two in `select`. */
export type Use = 'test' | 'value'

/** Follows a lambda with shapes in place of values. */
export class Translation {
  constructor(
    private readonly dialect: Dialect,
    private readonly limits: ScriptLimits,
    private readonly captures: readonly Capture[],
    private readonly variables: ReadonlyMap<string, Shape | undefined> = new Map(),
  ) {}

  apply({ parameters, body }: FunctionTerm, args: readonly Shape[], use: Use): Shape {
    const own = parameters.map((name, index) => [name, args[index]] as const)
    const variables = new Map([...this.variables, ...own])
    return new Translation(this.dialect, this.limits, this.captures, variables).#shape(body, use)
  }

  #shape(term: Term, use: Use = 'value'): Shape {
    switch (term.kind) {
      case 'captured': {
        const capture = this.captures[term.index]!
        if ('error' in capture) throw new Misuse(capture.error)
        return constant(capture.value)
      }
      case 'parameter':
        return (
          this.variables.get(term.name) ?? fail(`The query has nothing to pass as ${term.name}.`)
        )
      case 'member':
        return this.#member(this.#shape(term.of), term.name)
      case 'method':
        return this.#method(this.#shape(term.of), term.name, term.args)
      case 'math':
        return math(this.dialect, term.name, this.#shapes(term.args))
      case 'operator':
        return ['&&', '||', '??', '?:'].includes(term.name)
          ? this.#branches(term.name, term.args, use)
          : this.#operator(term.name, term.args)
      case 'object': {
        const members = new Map(term.members.map(([name, it]) => [name, this.#shape(it)]))
        return { kind: 'composite', name: 'The selected row', members }
      }
      case 'function':
        return fail('A function stands where a value has to.')
    }
  }

  #shapes(terms: readonly Term[]): Shape[] {
    return terms.map((it) => this.#shape(it))
  }

  #member(of: Shape, given: Term | string): Shape {
    const computed = typeof given === 'string' ? constant(given) : this.#shape(given)
    const name = computed.kind === 'constant' ? String(computed.value) : ''
    if (of.kind === 'scalar' && isText(of) && name === 'length') return lengthOf(this.dialect, of)
    if (of.kind === 'group' && /^[Kk]ey$/.test(name)) return of.key
    if (of.kind !== 'composite') return fail(`In a query, this value has no ${name}.`)
    const member = of.members.get(name)
    if (member) return member
    throw unknownProperty(of.name, name, [...of.members.keys()])
  }

  #method(of: Shape, name: string, terms: readonly Term[]): Shape {
    const { dialect, limits } = this
    if (of.kind === 'group') return this.#ofGroup(of, name, terms[0])
    const args = this.#shapes(terms)
    if (of.kind !== 'constant' || !Array.isArray(of.value) || name !== 'includes' || !args[0])
      return textMethod(dialect, name, of, args)
    if (of.value.length <= limits.listLength) return isAmong(dialect, args[0], of.value)
    throw new LimitReached(`A list in a query has over ${limits.listLength} values`, 'listLength')
  }

  #ofGroup(group: Group, name: string, term: Term | undefined): Shape {
    const { dialect } = this
    if (name === 'toList') return { ...group, isList: true }
    if (name === 'take' && term) {
      const count = this.#shape(term)
      return { ...group, take: wholeNumber(count.kind === 'constant' && count.value, name) }
    }
    if (group.take !== undefined) return fail("Only toList() can follow a group's take().")
    if (name === 'count' && !term) return COUNT
    if (term?.kind !== 'function' || !['count', 'sum', 'average', 'min', 'max'].includes(name))
      return fail(`A group cannot do ${name}() with these arguments.`)
    const value = this.apply(term, [group.rows.shape], name === 'count' ? 'test' : 'value')
    if (name !== 'count') return aggregate(dialect, name, value)
    const one = choice(dialect, asTest(dialect, value), constant(1), constant(0))
    return aggregate(dialect, 'sum', one)
  }

  /** A branch that a constant rules out is not looked at, as its captures may have failed. */
  #branches(name: string, terms: readonly Term[], use: Use): Shape {
    const { dialect } = this
    const first = this.#shape(terms[0]!, name === '?:' ? 'test' : name === '??' ? 'value' : use)
    const branch = (index: number) => this.#shape(terms[index]!, use)
    if (first.kind === 'constant') {
      if (name === '?:') return branch(first.value ? 1 : 2)
      const isDecided =
        name === '??' ? first.value != null : Boolean(first.value) === (name === '||')
      return isDecided ? first : branch(1)
    }

    const second = branch(1)
    if (name === '??') return choice(dialect, isNull(dialect, first), second, first)
    const holds = asTest(dialect, first)
    const isLogic = use === 'test' || first.kind === 'test' || second.kind === 'test'
    if (name === '?:') {
      const side = (shape: Shape) => (use === 'test' ? asTest(dialect, shape) : shape)
      return choice(dialect, holds, side(second), side(branch(2)))
    }
    if (isLogic) return joined(name === '&&' ? 'and' : 'or', [holds, asTest(dialect, second)])
    if (name === '||') return choice(dialect, holds, first, second)
    return choice(dialect, holds, second, first.kind === 'composite' ? constant(null) : first)
  }

  #operator(name: string, terms: readonly Term[]): Shape {
    const { dialect } = this
    if (name === '!') return not(asTest(dialect, this.#shape(terms[0]!, 'test')))
    // A sign is a sum or a difference with zero.
    const [a, b] = [constant(0), ...this.#shapes(terms)].slice(-2) as [Shape, Shape]
    if (name.startsWith('==')) return equal(dialect, a, b)
    if (name.startsWith('!=')) return not(equal(dialect, a, b))
    if (!(name in ARITHMETIC)) return compare(dialect, name, a, b)
    if (name === '+' && terms.length > 1 && (isText(a) || isText(b))) return concat(dialect, a, b)
    return calculate(dialect, ARITHMETIC[name as keyof typeof ARITHMETIC], a, b)
  }
}

function fail(message: string): never {
  throw new Misuse(message)
}
