import {
  bind,
  defineControl,
  element,
  fieldOf,
  inBrowser,
  prop,
  Value,
  type Command,
  type Content,
  type ControlUsage,
  type OpenControl,
} from '../../compiler/index.js'
import { WrapperTagName } from '../shared/wrapper.js'

const jsComponent = inBrowser(new URL('./js-component.client.js', import.meta.url), 'jsComponent')

const props = {
  /** Its name in a module's `$controls`, or among the global components. */
  Name: prop.constant('text', { required: true }),
  /** Looks among the global components only. */
  Global: prop.constant('boolean', { default: false }),
  WrapperTagName,
}

const RULES = {
  nothing: prop.value('boolean'),
  text: prop.value('text'),
  value: prop.value('any'),
  command: prop.command({ parameters: '...args: any[]' }),
}

/** `html:x`, `class-x`, `style-x` and `Events.X` are for the wrapper. */
const FOR_WRAPPER = /^(html:|class-|style-|\w+\.)/i

function forUse({ name, modules, attributes, innerElements }: ControlUsage) {
  const { Name: _, ...withoutName } = props
  const own = name === undefined ? props : withoutName
  const isOwn = (written: string) =>
    Object.keys(own).some((it) => it.toLowerCase() === written.toLowerCase())
  const passed = attributes.filter(({ name }) => !isOwn(name) && !FOR_WRAPPER.test(name))
  const templates = innerElements.filter((name) => /^template-./i.test(name))

  return defineControl({
    props: {
      ...Object.fromEntries(passed.map(({ name, holds }) => [name, RULES[holds]])),
      ...Object.fromEntries(templates.map((name) => [name, prop.template()])),
      ...own,
    },
    render({ Global, WrapperTagName, ...rest }) {
      const given = rest as Record<string, unknown>
      const options = passed.flatMap(
        ({ name: written }): [string, Parameters<typeof bind>[2][string]][] => {
          const key = written.replace(/^prop:/i, '')
          const value = given[written] as Value | Command | undefined
          if (!(value instanceof Value)) return [[`command:${key}`, value]]
          const field = value.parts.lowered?.readOnlyBecause ? undefined : fieldOf(value)
          return [
            [`value:${key}`, value],
            [`field:${key}`, field],
          ]
        },
      )
      const contents = templates.map((name) =>
        element(
          'div',
          { hidden: true, 'data-template': name.replace(/^template-/i, '') },
          given[name] as Content,
        ),
      )
      return element(
        WrapperTagName,
        {},
        bind('jsComponent', jsComponent, {
          name: name ?? (given['Name'] as string),
          modules: Global ? undefined : modules,
          ...Object.fromEntries(options),
        }),
        contents,
      )
    },
  })
}

/**
 * An element that a script's component fills; `<js:Name>` is the short form. Other attributes, or
 * `prop:x`, are its props and commands, `<template-x>` its templates, and `html:x` go on the element.
 */
export const JsComponent: OpenControl = {
  ...forUse({ attributes: [], innerElements: [] }),
  props,
  prefix: 'js',
  forUse,
}
