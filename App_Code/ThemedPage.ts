import { type EventArgs, Page } from 'postback';

/** The base of every page here. PreInit is the last stage at which a theme can be chosen. */
export class ThemedPage extends Page {
  protected override onPreInit(e: EventArgs) {
    const wanted = this.session.get('theme') ?? this.profile.getPropertyValue('Theme');
    this.theme = this.site.themes.find(({ name }) => name === wanted)?.name ?? 'Gazette';
    super.onPreInit(e);
  }
}
