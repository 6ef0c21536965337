/** A thread that runs one script at a time, each in a QuickJS runtime of its own. If it throws, it ends. */
import { readFileSync } from 'node:fs'
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import { newQuickJSWASMModule, newVariant, RELEASE_SYNC, Scope } from 'quickjs-emscripten'
import { remembered } from '../../../common/remembered.js'
import type { Job, ThreadData, ThreadMessage } from './messages.js'

const PAGE_BYTES = 65_536
const FIRST_PAGES = 256

const { memoryBytes, stackBytes, replies, signal } = workerData as ThreadData
const tell = (message: ThreadMessage) => parentPort!.postMessage(message)

/** QuickJS's own limit misses most allocations in WebAssembly, where it cannot ask their sizes. */
class BoundedMemory extends WebAssembly.Memory {
  isExhausted = false

  override grow(pages: number): number {
    // After a failure the engine asks for less, which may still succeed.
    this.isExhausted = true
    const before = super.grow(pages)
    this.isExhausted = false
    return before
  }
}

const memory = new BoundedMemory({
  initial: FIRST_PAGES,
  maximum: Math.floor(memoryBytes / PAGE_BYTES),
})
const engine = await newQuickJSWASMModule(newVariant(RELEASE_SYNC, { wasmMemory: memory }))

const sources = new Map<string, string>()

function guestModule(name: string): string {
  const file = new URL(`../guest/${name}`, import.meta.url)
  return remembered(sources, name, () => readFileSync(file, 'utf8'))
}

function callApp(text: string): string {
  Atomics.store(signal, 0, 0)
  tell({ kind: 'call', text })
  Atomics.wait(signal, 0, 0)
  return receiveMessageOnPort(replies)!.message as string
}

function run({ code, start }: Job, scope: Scope): string {
  const runtime = scope.manage(engine.newRuntime())
  runtime.setMaxStackSize(stackBytes)
  runtime.setInterruptHandler(() => memory.isExhausted)
  runtime.setModuleLoader(guestModule)
  const context = scope.manage(runtime.newContext())
  const evaluate = (text: string, name: string, type: 'module' | 'global') =>
    scope.manage(context.unwrapResult(context.evalCode(text, name, { type })))

  const guest = evaluate(guestModule('main.js'), 'main.js', 'module')
  // Or the script's own `import()` could read files.
  runtime.removeModuleLoader()
  const script = evaluate(`(async function () {${code}\n})`, 'script', 'global')
  const send = context.newFunction('send', (call) =>
    context.newString(callApp(context.getString(call))),
  )
  const args = [script, scope.manage(context.newString(start)), scope.manage(send)]
  const main = scope.manage(context.getProp(guest, 'run'))
  const ended = scope.manage(
    context.unwrapResult(context.callFunction(main, context.undefined, args)),
  )

  // One at a time, so that nothing goes on once the script has ended.
  for (;;) {
    const state = context.getPromiseState(ended)
    if (state.type !== 'pending')
      return context.getString(scope.manage(context.unwrapResult(state)))
    if (!runtime.hasPendingJob()) throw new Error('It waits for a promise that nothing settles.')
    context.unwrapResult(runtime.executePendingJobs(1))
  }
}

parentPort!.on('message', (job: Job) => {
  // After a failure nothing is disposed, as the whole thread goes.
  const scope = new Scope()
  try {
    const text = run(job, scope)
    if (memory.isExhausted) return tell({ kind: 'outOfMemory' })
    scope.dispose()
    tell({ kind: 'end', text, hasGrown: memory.buffer.byteLength > 2 * FIRST_PAGES * PAGE_BYTES })
  } catch (error) {
    if (memory.isExhausted) tell({ kind: 'outOfMemory' })
    else throw error
  }
})
tell({ kind: 'ready' })
