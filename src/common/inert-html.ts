/**
 * Keeps raw HTML from holding bindings, even if a stray end tag takes it out of its wrapper. The
 * character reference reads as a hyphen in text and in values, but not in an attribute's name.
 */
export const withoutBindings = (html: string): string =>
  html
    .replace(/(?<=data)-(?=bind)/gi, '&#45;')
    // `<!ko>` and `</ ko>` are comments too.
    .replace(/<(?:!(?:--)?|\/(?![a-z]))(?=\s*\/?ko\b)/g, '$&_')
