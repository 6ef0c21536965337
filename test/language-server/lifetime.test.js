import { execFileSync } from 'node:child_process'
import { expect, onTestFinished, test } from 'vitest'
import { Editor } from './editor.js'

const runningProcesses = () =>
  execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => state && !state.startsWith('Z'))
    .map(([id, parent]) => ({ id: Number(id), parent: Number(parent) }))

const ENDINGS = {
  'shutdown and exit': async (editor) => {
    await editor.request('shutdown')
    await editor.notify('exit')
  },
  'the end of its input': (editor) => editor.server.stdin.end(),
}

test.each([
  ['shutdown and exit', 0],
  ['the end of its input', 1],
])('%s ends the server with %i, and its checker and bundler too', async (ending, code) => {
  const editor = await new Editor({
    'views/index.dothtml': '@viewModel object',
    'dotwire.config.ts': `setInterval(() => {}, 1000)\nexport default { cultures: ['en-US'] }`,
  }).start()
  onTestFinished(() => editor.remove())
  await editor.check('views/index.dothtml')
  const children = runningProcesses().filter(({ parent }) => parent === editor.server.pid)
  expect(children).toHaveLength(2)

  await ENDINGS[ending](editor)
  expect(await editor.ended).toBe(code)
  const isChild = ({ id }) => children.some((child) => child.id === id)
  await expect.poll(() => runningProcesses().filter(isChild)).toEqual([])
  expect(editor.errorOutput).toBe('')
})
