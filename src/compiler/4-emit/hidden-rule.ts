import { HIDDEN_MARK } from '../../common/hidden.js'
import { someOutput } from '../authoring/map-output.js'
import { element, type Output } from '../authoring/output.js'

const RULE = element('style', {}, `[${HIDDEN_MARK}]{display:none!important}`)

/** The children of `<html>`, with the rule behind the mark if anything in them carries that. */
export const withHiddenRule = (parts: readonly Output[]): readonly Output[] =>
  someOutput(parts, hasMark) ? parts.map(withRuleIfHead) : parts

const withRuleIfHead = (part: Output): Output =>
  part.kind === 'element' && /^head$/i.test(part.tag)
    ? { ...part, children: [...part.children, RULE] }
    : part

const hasMark = (node: Output): boolean =>
  node.kind === 'element' && node.attributes.some(({ name }) => name === HIDDEN_MARK)
