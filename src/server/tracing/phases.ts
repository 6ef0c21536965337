/** One stretch of a request. Each begins where the one before it has ended. */
export interface Phase {
  readonly name:
    | 'route'
    | 'create'
    | 'init'
    | 'restore'
    | 'load'
    | 'validate'
    | 'command'
    | 'preRender'
    | 'render'
    | 'respond'
    | 'handle'
  /** In milliseconds since 1970, with a fraction. */
  readonly startTime: number
  readonly milliseconds: number
}

export type PhaseName = Phase['name']

/** The phase that follows each of a page's events. */
const IN_PAGE_LOAD: Readonly<Record<string, PhaseName>> = {
  ViewInitialized: 'create',
  ViewModelCreated: 'init',
  InitCompleted: 'load',
  LoadCompleted: 'preRender',
  PreRenderCompleted: 'render',
  ViewModelSerialized: 'respond',
}

const IN_POSTBACK: Readonly<Record<string, PhaseName>> = {
  ...IN_PAGE_LOAD,
  InitCompleted: 'restore',
  ViewModelDeserialized: 'load',
  LoadCompleted: 'validate',
  CommandExecuted: 'preRender',
}

const AT_THE_ENDS = ['BeginRequest', 'OutputRendered', 'StaticCommandExecuted', 'FilesUploaded']

/** Whether it is Dotwire's, and not one that the app has raised. */
export const isOwnEvent = (name: string): boolean =>
  Object.hasOwn(IN_POSTBACK, name) || AT_THE_ENDS.includes(name)

export const phaseAfter = (eventName: string, isPostBack: boolean): PhaseName | undefined =>
  (isPostBack ? IN_POSTBACK : IN_PAGE_LOAD)[eventName]

/** The clock of phases, queries and spans. It never goes back. */
export const now = (): number => performance.timeOrigin + performance.now()

/** A request's time, cut into phases. */
export class Timeline {
  readonly startTime = now()
  readonly #ended: Phase[] = []
  #current: Omit<Phase, 'milliseconds'> = { name: 'route', startTime: this.startTime }

  /** Gives the phase that this ends. */
  begin(name: PhaseName): Phase {
    const startTime = now()
    const ended = this.currentUntil(startTime)
    this.#ended.push(ended)
    this.#current = { name, startTime }
    return ended
  }

  currentUntil(time: number): Phase {
    return { ...this.#current, milliseconds: time - this.#current.startTime }
  }

  phasesUntil(time: number): Phase[] {
    return [...this.#ended, this.currentUntil(time)]
  }
}
