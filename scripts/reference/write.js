// `npm run docs`
import { writeFileSync } from 'node:fs'
import { pathOf, REFERENCES, textOf } from './pages.js'

for (const page of Object.keys(REFERENCES)) writeFileSync(pathOf(page), await textOf(page))
