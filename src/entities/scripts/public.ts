export { IEmailSender, type Email } from './email.js'
