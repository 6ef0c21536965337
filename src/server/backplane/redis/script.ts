import type { Command } from './connection.js'

type Arguments = readonly (string | number)[]

let scripts = 0

/** A Lua script as a command. ioredis sends its text once for each connection, and then its hash. */
export function script(lua: string) {
  const name = `dotwireScript${++scripts}`
  return (keys: readonly string[], ...args: Arguments): Command<unknown> =>
    (redis) => {
      if (!(name in redis)) redis.defineCommand(name, { lua })
      const commands = redis as unknown as Record<string, (...all: Arguments) => Promise<unknown>>
      return commands[name]!(keys.length, ...keys, ...args)
    }
}
