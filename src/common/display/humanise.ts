import { upperFirst } from '../strings.js'

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{N}+/gu

/**
 * @example
 * humanise('birthDate') // 'Birth date'
 * humanise('homePageURL') // 'Home page URL'
 * humanise('ON_HOLD') // 'On hold'
 */
export function humanise(name: string): string {
  const isShouted = name.includes('_') && name === name.toUpperCase()
  const isAcronym = (word: string) => !isShouted && word.length > 1 && word === word.toUpperCase()
  const words = name.match(WORD) ?? [name]
  const text = words.map((word) => (isAcronym(word) ? word : word.toLowerCase())).join(' ')
  return upperFirst(text)
}
