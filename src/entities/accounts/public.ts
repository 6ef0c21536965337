export { SignInManager } from './sign-in-manager.js'
export { IUserProvider, type KnownUser } from './user-provider.js'
