export const section = (title, lines) => [`# ${title}`, ...lines].join('\n')
