/** Ends the run with one plain line that a CI system can read. */
export default class SummaryReporter {
  onTestRunEnd(modules) {
    const states = modules.flatMap((module) =>
      [...module.children.allTests()].map((test) => test.result().state),
    )
    const count = (wanted) => states.filter((state) => state === wanted).length
    const skipped = count('skipped') > 0 ? `, ${count('skipped')} skipped` : ''
    console.log(`${count('passed')} passed, ${count('failed')} failed${skipped}`)
  }
}
