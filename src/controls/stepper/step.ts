import {
  definePart,
  prop,
  Value,
  type Content,
  type OutputElement,
  type PartKind,
} from '../../compiler/index.js'

export interface WrittenStep {
  readonly title: Value
  readonly isIncluded: Value
  readonly content: Content
  /** Gives the panel the step's own attributes. */
  decorate(panel: OutputElement): Content
}

export const STEPS: PartKind<WrittenStep> = { name: 'step' }

/** One step of a Stepper: a `<div>` with a heading and the content. */
export const Step = definePart(STEPS, {
  props: {
    /** Its name in the list of steps, and its heading. */
    Title: prop.value('text', { required: true }),
    /** While this is false, the step is left out. */
    Visible: prop.value('boolean'),
    /** Another name of `Visible`. */
    IncludeInPage: prop.value('boolean'),
    /** What the step shows. Next validates the fields in it. */
    Content: prop.template({ isContent: true }),
  },
  build({ Title, Visible, IncludeInPage, Content }, context) {
    if (Visible && IncludeInPage) {
      const message = 'This Step has both Visible and IncludeInPage, which do the same.'
      context.refuse('IncludeInPage', message, 'Join the two conditions with &&.')
    }
    return {
      title: Title,
      isIncluded: Visible ?? IncludeInPage ?? Value.of(true),
      content: Content,
      decorate: context.decorate.bind(context),
    }
  },
})
