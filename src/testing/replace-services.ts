import { didYouMean } from '../common/suggest.js'
import type { AppOptions } from '../server/app-options.js'
import type { AppModule } from '../server/load-build.js'
import type { Services } from '../server/services/services.js'
import { nameOf, type Token } from '../server/services/token.js'

/**
 * The app's service tokens, by name. A test cannot give the tokens themselves: a class that it
 * imports is another class than the one in the app's bundle.
 */
export class ServiceTokens {
  readonly #tokens = new Set<Token>()

  constructor(app: AppModule) {
    const named = Object.values(app).filter((value) => /function|symbol/.test(typeof value))
    const injected = [...app.injection].flatMap(([type, { parameters, properties }]) => [
      type,
      ...[...parameters, ...properties].flatMap(({ token }) => token ?? []),
    ])
    for (const token of [...named, ...injected]) this.#tokens.add(token as Token)
  }

  named(name: string): Token {
    const [token, ...others] = [...this.#tokens].filter((token) => nameOf(token) === name)
    if (others.length > 0) throw new Error(`The app has several services named ${name}.`)
    if (token) return token
    const hint = didYouMean(name, [...this.#tokens].map(nameOf), 'Give its class or token name.')
    throw new Error(`The app has no service named ${name}. ${hint}`)
  }

  /** The config's `services`, except that the replaced ones are never registered. */
  replacing(options: AppOptions, values: Readonly<Record<string, unknown>>) {
    return async (services: Services): Promise<void> => {
      const replaced = new Set<Token>()
      const replace = (token: Token) => {
        if (!replaced.has(token)) services.addSingleton(token, { useValue: values[nameOf(token)] })
        replaced.add(token)
      }
      const adding =
        (add: Services['addScoped']): Services['addScoped'] =>
        (token, implementation) => {
          this.#tokens.add(token)
          if (Object.hasOwn(values, nameOf(token))) replace(token)
          else add(token, implementation)
          return filtered
        }
      const filtered: Services = {
        ...services,
        addSingleton: adding(services.addSingleton),
        addScoped: adding(services.addScoped),
        addTransient: adding(services.addTransient),
      }
      await options.services?.(filtered)
      for (const name of Object.keys(values)) replace(this.named(name))
    }
  }
}
