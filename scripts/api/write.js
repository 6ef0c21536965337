// `npm run api`
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { apiReport, REPORT_FOLDER } from './report.js'

const report = await apiReport()
rmSync(REPORT_FOLDER, { recursive: true, force: true })
mkdirSync(REPORT_FOLDER)
for (const [name, text] of Object.entries(report)) writeFileSync(REPORT_FOLDER + name, text)
