/** Takes a free port, and says which in the words that bench/servers.js waits for. */
export function listen(app) {
  const server = app.listen(0, '127.0.0.1', () =>
    console.log(`listening on http://127.0.0.1:${server.address().port}`),
  )
}
