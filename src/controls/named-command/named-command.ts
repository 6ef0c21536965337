import { bind, defineControl, inBrowser, prop, type OpenControl } from '../../compiler/index.js'

const namedCommand = inBrowser(
  new URL('./named-command.client.js', import.meta.url),
  'namedCommand',
)

const props = {
  /** Its name in `context.namedCommands`. */
  Name: prop.constant('text', { required: true }),
  /** A lambda takes the script's arguments, and has to say their types: `(id: number) => open(id)`. */
  Command: prop.command({ required: true, parameters: '...args: any[]', sendsResult: true }),
}

const inFileWith = (modules?: number) =>
  defineControl({
    props,
    render({ Name, Command }, context) {
      if (modules === undefined)
        context.refuse(
          'Name',
          'No script could call this command.',
          'Add a @js directive to this file.',
        )
      const options = { name: Name, command: Command, modules }
      return { kind: 'anchor', behavior: bind('namedCommand', namedCommand, options) }
    },
  })

/** Lets the view's `@js` modules run a command, and gives them a promise of its result. Renders nothing. */
export const NamedCommand: OpenControl = {
  ...inFileWith(),
  props,
  forUse: ({ modules }) => inFileWith(modules),
}
