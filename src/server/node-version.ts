import { OWN_PACKAGE } from './own-package.js'

const numbersIn = (version: string): number[] => version.match(/\d+/g)!.map(Number)

/** Nothing on a Node that `engines` allows. An old Node has to be able to load this module. */
export function complaintAboutNode(): string | undefined {
  const [major = 0, minor = 0] = numbersIn(process.versions.node)
  const lines = OWN_PACKAGE.engines.node.split(' || ').map((range) => {
    const [first = 0, leastMinor = 0] = numbersIn(range)
    return range.startsWith('>=')
      ? { name: `${first} and later`, isRunning: major >= first }
      : { name: `${first}.${leastMinor}+`, isRunning: major === first && minor >= leastMinor }
  })
  if (lines.some(({ isRunning }) => isRunning)) return undefined
  const names = lines.map(({ name }) => name).join(', ')
  return `This is Node ${process.versions.node}. Dotwire runs on Node ${names}.`
}
