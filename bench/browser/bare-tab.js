/**
 * A page with no window around it and none of Playwright's instruments, which would take most of a
 * navigation's time and keep a record of each request. It has `send`, as a DevTools session does.
 */
export async function openBareTab(browser, url) {
  // Chromium makes a hidden page only beside an ordinary one.
  await browser.newPage()
  const root = await browser.newBrowserCDPSession()
  const { targetId } = await root.send('Target.createTarget', {
    url: 'about:blank',
    hidden: true,
    background: true,
  })
  const { sessionId } = await root.send('Target.attachToTarget', { targetId })

  let lastId = 0
  const waiting = new Map()
  root.on('Target.receivedMessageFromTarget', ({ message }) => {
    const answer = JSON.parse(message)
    waiting.get(answer.id)?.(answer)
    waiting.delete(answer.id)
  })

  async function send(method, params) {
    const id = ++lastId
    const answered = new Promise((resolve) => waiting.set(id, resolve))
    const message = JSON.stringify({ id, method, params })
    await root.send('Target.sendMessageToTarget', { sessionId, message })
    const { result, error } = await answered
    if (error) throw new Error(`${method}: ${error.message}`)
    return result
  }

  async function run(action, ...args) {
    const expression = `(${action.toString()})(...${JSON.stringify(args)})`
    const { exceptionDetails } = await send('Runtime.evaluate', { expression, awaitPromise: true })
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description)
  }

  await send('Page.navigate', { url })
  await run(
    () => document.readyState === 'complete' || new Promise((done) => (window.onload = done)),
  )
  return { send, run }
}
