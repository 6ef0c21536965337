import { page } from './page.js'

/** One of Dotwire's own texts in the page's language. `common/texts/own-texts.ts` lists them. */
export const translated = (english: string): string => page.texts?.[english] ?? english
