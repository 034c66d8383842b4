import { CancelEventArgs, EventArgs } from '../../runtime/index.ts';

/** The argument of LoggingIn and LoggingOut. */
export class LoginCancelEventArgs extends CancelEventArgs {}

export class AuthenticateEventArgs extends EventArgs {
  /** Set it to true to sign the visitor in. */
  authenticated = false;
  /** The roles that they get. */
  roles: readonly string[] = [];
}
