export const isOpen = (value: unknown): boolean => value != null && value !== false
