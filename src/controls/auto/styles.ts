import { themed } from '../theme/theme.js'

export const STYLES = themed(new URL('./auto.css', import.meta.url))
