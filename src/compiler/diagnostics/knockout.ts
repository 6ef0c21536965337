import { error } from './diagnostic.js'

export const knockoutSyntax = error('knockout_syntax', (reason: string) => ({
  message: `This Knockout binding is not valid JavaScript: ${reason}.`,
  hint: 'Write names and expressions, with commas between them: `text: name, visible: count() > 0`.',
}))

/** A Knockout comment is never closed, or closes none. */
export const unpairedKnockoutComment = error('knockout_comment_unpaired', (isOpening: boolean) => ({
  message: isOpening
    ? 'This Knockout comment is never closed.'
    : 'This comment closes no Knockout comment.',
  hint: 'Put `<!-- ko ... -->` and `<!-- /ko -->` inside the same element.',
}))
