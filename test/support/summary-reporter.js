import { markOf, SERVERS } from '../../scripts/find-databases.js'
import { OPENPYXL_MARK } from '../../scripts/find-openpyxl.js'
import { REDIS_MARK } from '../../scripts/find-redis.js'

/** What some tests cannot run without. They have its `mark` in their names. */
const NEEDS = [
  {
    name: 'Redis',
    mark: REDIS_MARK,
    requiredBy: 'REQUIRE_REDIS',
    remedy: 'Put redis-server on the PATH.',
  },
  {
    name: 'openpyxl',
    mark: OPENPYXL_MARK,
    requiredBy: 'REQUIRE_OPENPYXL',
    remedy: 'Install it for python3.',
  },
  ...Object.entries(SERVERS).map(([name, { variable }]) => ({
    name,
    mark: markOf(name),
    requiredBy: 'REQUIRE_DATABASES',
    remedy: `${variable} says where it answers.`,
  })),
]

/** Ends the run with one plain line that a CI system can read. */
export default class SummaryReporter {
  onTestRunEnd(modules) {
    const tests = modules.flatMap((module) => [...module.children.allTests()])
    for (const need of NEEDS) reportLeftOut(need, tests)

    const states = tests.map((test) => test.result().state)
    const count = (wanted) => states.filter((state) => state === wanted).length
    const skipped = count('skipped') > 0 ? `, ${count('skipped')} skipped` : ''
    console.log(`${count('passed')} passed, ${count('failed')} failed${skipped}`)
  }
}

/** With the variable that requires it set, a run fails unless it had such tests and skipped none. */
function reportLeftOut({ name, mark, requiredBy, remedy }, all) {
  const tests = all.filter(({ fullName }) => fullName.includes(mark))
  const leftOut = tests.filter((test) => test.result().state === 'skipped')
  if (leftOut.length > 0 && leftOut.length === tests.length) {
    console.log(`All ${tests.length} tests that need ${name} were left out. ${remedy}`)
    for (const file of new Set(leftOut.map(({ module }) => module.relativeModuleId)))
      console.log(`  ${file}`)
  }
  if (process.env[requiredBy] && (tests.length === 0 || leftOut.length > 0)) {
    console.log(`${requiredBy} is set, and the tests that need ${name} did not all run.`)
    process.exitCode = 1
  }
}
