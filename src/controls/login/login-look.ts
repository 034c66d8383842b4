import { prop, Style } from '../../runtime/index.ts';
import { CompositeControl } from '../basic/composite-control.ts';
import { TableItemStyle } from '../tables/table-item-style.ts';

/** The texts, images, styles and arrangement of a Login. */
export class LoginLook extends CompositeControl.with({
  borderPadding: prop.number(1),
  orientation: prop.enum(['Vertical', 'Horizontal']),
  textLayout: prop.enum(['TextOnLeft', 'TextOnTop']),
  displayRememberMe: prop.boolean(true),

  titleText: prop.html('Log In'),
  instructionText: prop.html(''),
  userNameLabelText: prop.html('User Name:'),
  userNameRequiredErrorMessage: prop.html('Enter your user name.'),
  passwordLabelText: prop.html('Password:'),
  passwordRequiredErrorMessage: prop.html('Enter your password.'),
  rememberMeText: prop.html('Remember me next time.'),
  failureText: prop.html('The user name or the password is wrong. Try again.'),

  loginButtonType: prop.enum(['Button', 'Image', 'Link']),
  loginButtonText: prop.html('Log In'),
  loginButtonImageUrl: prop.url(),

  createUserText: prop.html(''),
  createUserUrl: prop.url(),
  createUserIconUrl: prop.url(),
  passwordRecoveryText: prop.html(''),
  passwordRecoveryUrl: prop.url(),
  passwordRecoveryIconUrl: prop.url(),
  helpPageText: prop.html(''),
  helpPageUrl: prop.url(),
  helpPageIconUrl: prop.url(),

  titleTextStyle: prop.object(TableItemStyle),
  instructionTextStyle: prop.object(TableItemStyle),
  labelStyle: prop.object(TableItemStyle),
  checkBoxStyle: prop.object(TableItemStyle),
  failureTextStyle: prop.object(TableItemStyle),
  hyperLinkStyle: prop.object(TableItemStyle),
  textBoxStyle: prop.object(Style),
  validatorTextStyle: prop.object(Style),
  loginButtonStyle: prop.object(Style),
}) {}
