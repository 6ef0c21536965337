import { namesIn } from '../../common/user.js'
import {
  defineControl,
  didYouMean,
  element,
  inBrowser,
  onServer,
  prop,
  when,
  type Content,
  type ControlContext,
  type Value,
} from '../../compiler/index.js'
import { refuseLive } from '../shared/server-only.js'

const test = (name: string, ...args: Value[]): Value =>
  onServer(inBrowser(new URL('./conditions.js', import.meta.url), name), 'boolean', ...args)

const WRAPPER = {
  /** Renders an element around the template that is shown. */
  RenderWrapperTag: prop.constant('boolean', { default: false }),
  /** With `RenderWrapperTag`: the element that it renders. The default is `div`. */
  WrapperTagName: prop.constant('text'),
}

function wrapped(
  { RenderWrapperTag, WrapperTagName }: { RenderWrapperTag: boolean; WrapperTagName?: string },
  context: ControlContext,
  content: Content,
): Content {
  if (RenderWrapperTag) return element(WrapperTagName ?? 'div', {}, content)
  if (WrapperTagName) {
    const message = 'WrapperTagName is set, but no wrapper is rendered.'
    context.refuse('WrapperTagName', message, 'Add RenderWrapperTag="true".')
  }
  return content
}

const either = (condition: Value, yes: Content, no: Content): Content => [
  yes && when(condition, yes),
  no && when(condition.not(), no),
]

/** Keeps the template for other users from anonymous visitors. */
const HideForAnonymousUsers = prop.value('boolean', { default: true })

const unlessAnonymous = (isHidden: Value, content: Content): Content =>
  !content || (isHidden.timing === 'constant' && !isHidden.constant)
    ? content
    : when(test('isShownTo', isHidden), content)

/** The browser owns what a value binding reads, so that could open a branch to anyone. */
function canDecide(values: Record<string, Value | undefined>, context: ControlContext): boolean {
  let isSound = true
  for (const [name, value] of Object.entries(values)) {
    if (value?.timing === 'value') {
      refuseLive(name, value, context)
      isSound = false
    } else if (typeof value?.constant === 'string' && namesIn(value.constant).length === 0) {
      context.refuse(name, `${name} is empty.`, 'Give at least one name.')
    }
  }
  return isSound
}

/** Renders one template for a signed-in user, and another for an anonymous one. The server chooses. */
export const AuthenticatedView = defineControl({
  props: {
    /** For a signed-in user. */
    AuthenticatedTemplate: prop.template({ isContent: true }),
    /** For an anonymous visitor. */
    NotAuthenticatedTemplate: prop.template(),
    ...WRAPPER,
  },
  render: (props, context) =>
    wrapped(
      props,
      context,
      either(test('isSignedIn'), props.AuthenticatedTemplate, props.NotAuthenticatedTemplate),
    ),
})

/** Renders one template for a user in any of some roles, and another for other users. The server chooses. */
export const RoleView = defineControl({
  props: {
    /** Names separated by commas, or a resource binding to a list. */
    Roles: prop.value('any', { required: true }),
    /** For a user in any of the roles. */
    IsMemberTemplate: prop.template({ isContent: true }),
    /** For a user in none of them. */
    IsNotMemberTemplate: prop.template(),
    HideForAnonymousUsers,
    ...WRAPPER,
  },
  render({ Roles, HideForAnonymousUsers, ...props }, context) {
    const content =
      canDecide({ Roles, HideForAnonymousUsers }, context) &&
      either(
        test('isMember', Roles),
        props.IsMemberTemplate,
        unlessAnonymous(HideForAnonymousUsers, props.IsNotMemberTemplate),
      )
    return wrapped(props, context, content)
  },
})

/** Renders one template for a user who has some permissions, and another for other users. The server chooses. */
export const PermissionView = defineControl({
  props: {
    /** One of these will do: names separated by commas, or a resource binding to a list. */
    Any: prop.value('any'),
    /** The user needs each of these. Give either this or `Any`. */
    All: prop.value('any'),
    /** For a user who has what `Any` or `All` asks for. */
    HasPermissionTemplate: prop.template({ isContent: true }),
    /** For a user who has not. */
    HasNotPermissionTemplate: prop.template(),
    HideForAnonymousUsers,
    ...WRAPPER,
  },
  render({ Any, All, HideForAnonymousUsers, ...props }, context) {
    const names = Any ?? All
    if (!names || (Any && All)) {
      const hint = 'For both, put one PermissionView inside another.'
      context.refuse('All', 'PermissionView takes either Any or All.', hint)
      return undefined
    }
    refuseUnknownPermissions(Any ? 'Any' : 'All', names, context)
    const content =
      canDecide({ Any, All, HideForAnonymousUsers }, context) &&
      either(
        test(Any ? 'hasAny' : 'hasAll', names),
        props.HasPermissionTemplate,
        unlessAnonymous(HideForAnonymousUsers, props.HasNotPermissionTemplate),
      )
    return wrapped(props, context, content)
  },
})

function refuseUnknownPermissions(property: string, names: Value, context: ControlContext): void {
  const known = context.app.permissions
  for (const name of namesIn(names.constant).filter((it) => !known.includes(it))) {
    const hint = didYouMean(name, known, "Add it to the model's permissions.")
    context.refuse(property, `There is no permission named \`${name}\`.`, hint)
  }
}

/** Renders one template for a user who has a claim, and another for other users. The server chooses. */
export const ClaimView = defineControl({
  props: {
    /** A member of `user.claims`, or else of the user. */
    Claim: prop.value('text', { required: true }),
    /** Any of these, separated by commas or as a resource binding to a list. Unset: any value but `false`. */
    Values: prop.value('any'),
    /** For a user who has the claim. */
    HasClaimTemplate: prop.template({ isContent: true }),
    /** For a user who lacks it, or has none of the values. */
    HasNotClaimTemplate: prop.template(),
    HideForAnonymousUsers,
    ...WRAPPER,
  },
  render({ Claim, Values, HideForAnonymousUsers, ...props }, context) {
    const content =
      canDecide({ Claim, Values, HideForAnonymousUsers }, context) &&
      either(
        test('holdsClaim', Claim, ...(Values ? [Values] : [])),
        props.HasClaimTemplate,
        unlessAnonymous(HideForAnonymousUsers, props.HasNotClaimTemplate),
      )
    return wrapped(props, context, content)
  },
})

/** Renders one template in some environments, and another in the rest. The server chooses. */
export const EnvironmentView = defineControl({
  props: {
    /** Names such as `Development` or `Production`, separated by commas, or a resource binding to a list. */
    Environments: prop.value('any', { required: true }),
    /** For any of those environments. */
    IsEnvironmentTemplate: prop.template({ isContent: true }),
    /** For all others. */
    IsNotEnvironmentTemplate: prop.template(),
    ...WRAPPER,
  },
  render({ Environments, ...props }, context) {
    const content =
      canDecide({ Environments }, context) &&
      either(
        test('isEnvironment', Environments),
        props.IsEnvironmentTemplate,
        props.IsNotEnvironmentTemplate,
      )
    return wrapped(props, context, content)
  },
})
