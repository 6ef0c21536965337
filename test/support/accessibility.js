import axe from 'axe-core'

/** What axe-core rates serious or critical on the page as it is now. */
export async function seriousViolations(page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }))
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}
