import { callable, defineBinding, ModuleHost, type BoundCommand } from '../../client/index.js'

interface Options {
  readonly name: string
  readonly command: BoundCommand
  readonly modules: number
}

export const namedCommand = defineBinding<Options, Node>((_, { name, command, modules }, scope) => {
  const run = callable(command, scope)
  let commands: ModuleHost['namedCommands'] | undefined
  scope.watch(() => {
    commands = ModuleHost.find(scope, modules)?.namedCommands
    if (commands) commands[name] = run
  })
  scope.onDispose(() => {
    if (commands?.[name] === run) delete commands[name]
  })
})
