import { markOf, SERVERS } from '../../scripts/find-databases.js'
import { OPENPYXL_MARK } from '../../scripts/find-openpyxl.js'
import { hasRedis, REDIS_MARK } from '../../scripts/find-redis.js'

/** Ends the run with one plain line that a CI system can read. */
export default class SummaryReporter {
  onTestRunEnd(modules) {
    const tests = modules.flatMap((module) => [...module.children.allTests()])
    reportRedis(tests.filter(({ fullName }) => fullName.includes(REDIS_MARK)))
    for (const name of Object.keys(SERVERS)) reportDatabase(name, tests)
    reportOpenpyxl(tests.filter(({ fullName }) => fullName.includes(OPENPYXL_MARK)))

    const states = tests.map((test) => test.result().state)
    const count = (wanted) => states.filter((state) => state === wanted).length
    const skipped = count('skipped') > 0 ? `, ${count('skipped')} skipped` : ''
    console.log(`${count('passed')} passed, ${count('failed')} failed${skipped}`)
  }
}

/** With REQUIRE_REDIS, a run fails unless it had such tests and skipped none. */
function reportRedis(tests) {
  const leftOut = tests.filter((test) => test.result().state === 'skipped')
  if (leftOut.length > 0 && !hasRedis()) {
    console.log('There is no redis-server on the PATH, so these tests were left out:')
    for (const { module, fullName } of leftOut)
      console.log(`  ${module.relativeModuleId} > ${fullName}`)
  }
  if (process.env.REQUIRE_REDIS && (tests.length === 0 || leftOut.length > 0)) {
    console.log('REQUIRE_REDIS is set, and the tests that need Redis did not all run.')
    process.exitCode = 1
  }
}

/** With REQUIRE_DATABASES, a run fails unless it had tests on this server and skipped none. */
function reportDatabase(name, all) {
  const tests = all.filter(({ fullName }) => fullName.includes(markOf(name)))
  const leftOut = tests.filter((test) => test.result().state === 'skipped').length
  if (leftOut > 0 && leftOut === tests.length) {
    const { variable } = SERVERS[name]
    console.log(`All ${leftOut} tests on ${name} were left out. ${variable} says where it answers.`)
  }
  if (process.env.REQUIRE_DATABASES && (tests.length === 0 || leftOut > 0)) {
    console.log(`REQUIRE_DATABASES is set, and the tests on ${name} did not all run.`)
    process.exitCode = 1
  }
}

/** With REQUIRE_OPENPYXL, a run fails unless it had such tests and skipped none. */
function reportOpenpyxl(tests) {
  const leftOut = tests.filter((test) => test.result().state === 'skipped').length
  if (leftOut > 0 && leftOut === tests.length)
    console.log(`All ${leftOut} tests that need Python's openpyxl were left out.`)
  if (process.env.REQUIRE_OPENPYXL && (tests.length === 0 || leftOut > 0)) {
    console.log('REQUIRE_OPENPYXL is set, and the tests that need openpyxl did not all run.')
    process.exitCode = 1
  }
}
