/** What the default export of a `@js` module is given, once for each use of its view. */
export interface ViewModuleContext<
  State = Record<string, unknown>,
  Properties = Record<string, unknown>,
> {
  /** The `body` for a page or a master, and for a markup control the element around its content. */
  readonly elements: readonly HTMLElement[]
  /** A markup control's properties. Assigning one writes to what it is bound to. */
  readonly properties: Properties
  /** The view's `<dot:NamedCommand>`s that are in the page. */
  readonly namedCommands: Readonly<Record<string, (...args: unknown[]) => Promise<unknown>>>
  /** A frozen copy of the page's viewmodel. */
  readonly state: Readonly<State>
  /** These three change the viewmodel, as those of `dotwire` do. */
  setState(this: void, state: State): void
  patchState(this: void, patch: Patch<State>): void
  updateState(this: void, update: (state: Readonly<State>) => State): void
}

type Patch<T> = { [Key in keyof T]?: Patch<T[Key]> }

/** What `_js` calls functions on, for the checker. */
export type InstanceOf<Module> = Module extends { default: infer Default }
  ? Default extends (new (...args: never) => infer Instance) | ((...args: never) => infer Instance)
    ? Instance
    : Default
  : Module

/** What `<js:Name>` shows: an entry of a module's `$controls`, or a global one. */
export interface JsComponent<Props = Record<string, unknown>> {
  /**
   * @param templates The content of each `<template-name>`, bound and ready to be put anywhere.
   * @param setProps Writes to the places that the props are bound to.
   */
  create(
    element: HTMLElement,
    props: Props,
    commands: Readonly<Record<string, (...args: unknown[]) => Promise<unknown>>>,
    templates: Readonly<Record<string, HTMLElement>>,
    setProps: (props: Partial<Props>) => void,
  ): {
    /** Is given only those that have changed. */
    updateProps?(changed: Partial<Props>): void
    /** Called when the element leaves the page. */
    dispose?(): void
  } | void
}
