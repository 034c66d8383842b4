export { AuthenticateEventArgs, LoginCancelEventArgs } from './events.ts';
export { Login } from './login.ts';
export { LoginName } from './login-name.ts';
export { LoginStatus } from './login-status.ts';
export { LoginView } from './login-view.ts';
export { RoleGroup } from './role-group.ts';
