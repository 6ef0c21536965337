import { hasRedis, REDIS_MARK } from '../../scripts/find-redis.js'

/** Ends the run with one plain line that a CI system can read. */
export default class SummaryReporter {
  onTestRunEnd(modules) {
    const tests = modules.flatMap((module) => [...module.children.allTests()])
    reportRedis(tests.filter(({ fullName }) => fullName.includes(REDIS_MARK)))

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
