import { namesIn } from '../../common/user.js'
import { defineControl, prop, requireResource, requireScript } from '../../compiler/index.js'
import { rawTextOf } from '../shared/text.js'

/** Makes the page link one of the config's `resources`, after its dependencies. Renders nothing. */
export const RequiredResource = defineControl({
  props: {
    /** The resource's name in the config. */
    Name: prop.constant('text', { required: true }),
  },
  render: ({ Name }, context) => requireResource(Name, context, 'Name'),
})

/** A script that runs once, after its dependencies and before the page starts. Renders nothing. */
export const InlineScript = defineControl({
  props: {
    /** JavaScript, as raw text. */
    Script: prop.template({ isContent: true }),
    /** The names of resources that have to come first, separated by commas. */
    Dependencies: prop.constant('text', { default: 'dotwire' }),
  },
  render({ Script, Dependencies }, context) {
    const names = namesIn(Dependencies)
    return [
      names.map((name) => requireResource(name, context, 'Dependencies')),
      requireScript(rawTextOf(Script), names),
    ]
  },
})

/** Where the page's stylesheets are linked. Without it, that is at the end of `head`. */
export const HeadResourceLinks = defineControl({
  props: {},
  render: () => ({ kind: 'slot', name: 'styles' }),
})

/** Where the page's scripts are linked, all deferred. Without it, that is at the end of `head`. */
export const BodyResourceLinks = defineControl({
  props: {},
  render: () => ({ kind: 'slot', name: 'head' }),
})
