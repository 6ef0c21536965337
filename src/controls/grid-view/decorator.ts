import {
  definePart,
  prop,
  type Content,
  type OutputElement,
  type PartKind,
} from '../../compiler/index.js'

export interface Decoration {
  readonly decorate?: (element: OutputElement) => OutputElement
  readonly before?: Content
  readonly after?: Content
}

export const DECORATION: PartKind<Decoration> = { name: 'decorator' }

/** Renders nothing itself. Its attributes, classes, styles and events land on a grid's row or cell. */
export const Decorator = definePart(DECORATION, {
  props: {},
  build: (_, context) => ({ decorate: context.decorate.bind(context) }),
})

/** Renders markup before and after a grid's row or cell, as its siblings. */
export const AddTemplateDecorator = definePart(DECORATION, {
  props: {
    /** Shown before the row or the cell. */
    BeforeTemplate: prop.template(),
    /** Shown after the row or the cell. */
    AfterTemplate: prop.template(),
  },
  build: ({ BeforeTemplate, AfterTemplate }) => ({ before: BeforeTemplate, after: AfterTemplate }),
})

export const decorated = (host: OutputElement, decorations: readonly Decoration[]): Content => [
  decorations.map(({ before }) => before),
  decorations.reduce((element, { decorate }) => decorate?.(element) ?? element, host),
  decorations.map(({ after }) => after),
]
