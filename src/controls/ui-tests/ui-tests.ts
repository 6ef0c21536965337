import { defineAttachedProperties, element, prop } from '../../compiler/index.js'

export const UITestsProperties = defineAttachedProperties({
  props: {
    /** Becomes `data-uitest-name` under `dotwire dev`. A build leaves it out. */
    Name: prop.value('text'),
  },
  trigger: 'Name',
  attach: ({ Name }, { app }) =>
    element('span', { 'data-uitest-name': app.isDev ? Name : undefined }),
})
