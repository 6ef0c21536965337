import { matchAt } from '../patterns.js'
import type { Site } from './bindings.js'

/** What follows an attribute's value: the end of the tag, or another attribute. */
const restOfTag = String.raw`(?:\s*/?>|\s+[a-z][\w.:-]*(?:\s*=|\s*/?>|\s+[a-z]))`

/** An end tag or another binding: the one being read must have ended before it. */
const barrier = String.raw`</[\w.:-]+>|\{\{|\s[\w.:-]+=["']?\{`

/** Stepped over, so that the `</b>` in `'</b>'` is no barrier. `" title="` is no string. */
const simpleString = String.raw`"[^"\n{}]*(?<!=)"|'[^'\n{}]*(?<!=)'`

/**
 * Guesses where markup resumes after a binding with a syntax error. Its brackets and quotes cannot
 * be trusted to balance, so this goes by what the surrounding markup looks like.
 */
export function endOfBrokenBinding(
  text: string,
  start: number,
  closer: string,
  site: Site,
): number {
  const quote = site === 'text' || site === 'unquoted' ? '' : site
  const closing = closer === '}}' ? String.raw`\}\}+` : String.raw`\}(?=${quote}${restOfTag})`
  const landmarks = new RegExp(`(${closing})|(${barrier})|${simpleString}`, 'gi')

  let landmark = matchAt(landmarks, text, start)
  while (landmark && !landmark[1] && !landmark[2]) landmark = landmarks.exec(text)
  if (landmark?.[1]) return landmarks.lastIndex

  // It has no closer, so it ends where the markup around it seems to go on.
  const limit = landmark?.index ?? text.length
  const signs = site === 'text' ? ['</?[a-z]'] : [`${quote}(?=${restOfTag})`, '/>|(?<!=)>']
  for (const sign of signs) {
    const end = matchAt(new RegExp(sign, 'gi'), text, start)?.index
    if (end !== undefined && end <= limit) return end
  }
  return limit
}
