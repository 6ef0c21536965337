#!/usr/bin/env node
// An old Node has to get as far as the message, so the rest is imported after the check.
import { OWN_PACKAGE } from '../server/own-package.js'

const numbersIn = (version: string): number[] => version.match(/\d+/g)!.map(Number)
const [major = 0, minor = 0] = numbersIn(process.versions.node)

const lines = OWN_PACKAGE.engines.node.split(' || ').map((range) => {
  const [first = 0, leastMinor = 0] = numbersIn(range)
  return range.startsWith('>=')
    ? { name: `${first} and later`, isRunning: major >= first }
    : { name: `${first}.${leastMinor}+`, isRunning: major === first && minor >= leastMinor }
})

if (lines.some(({ isRunning }) => isRunning)) {
  void import('./run.js').then(({ run }) => run(process.argv.slice(2)))
} else {
  const names = lines.map(({ name }) => name).join(', ')
  console.error(`dotwire: This is Node ${process.versions.node}. Dotwire runs on Node ${names}.`)
  process.exitCode = 1
}
