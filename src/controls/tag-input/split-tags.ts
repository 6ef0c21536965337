export const splitTags = (text: string): string[] =>
  text.split(',').flatMap((tag) => tag.trim() || [])
