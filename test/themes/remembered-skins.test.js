import t from 'tap';
import { page, siteWith } from '../support/site.js';

const skins = (look) =>
  `<asp:Label runat="server" ${look} /><asp:Label runat="server" SkinID="big" Width="9" ${look} />`;

const FILES = {
  'App_Themes/Red/a.skin': skins('ForeColor="Red"'),
  'App_Themes/Bold/a.skin': skins('Font-Bold="true"'),
  'pages/Default.page': page('<asp:Panel runat="server" ID="box"><asp:Label runat="server" ID="word" /></asp:Panel>', {
    script: `Page_PreInit() {
      const { queryString } = this.request;
      this.theme = queryString.get('theme') ?? '';
      this.styleSheetTheme = queryString.get('sheet') ?? '';
      if (queryString.has('big')) this.word.skinID = 'big';
      if (queryString.has('off')) this.box.enableTheming = false;
    }`,
  }),
};

t.test('a control gets the skins that it would on a first request, whatever came before', async (t) => {
  const queries = [
    '',
    'theme=Red',
    'theme=Bold',
    'sheet=Red',
    'theme=Red&sheet=Bold',
    'theme=Red&big',
    'theme=Red&off',
  ];
  const styleIn = async (site, query) => (await site.open(`/?${query}`)).attr('#word', 'style');
  const first = [];
  for (const query of queries) first.push(await styleIn(await siteWith(t, FILES), query));
  const site = await siteWith(t, FILES);
  for (const before of queries) {
    const later = [];
    for (const query of queries) later.push(await styleIn(site, before).then(() => styleIn(site, query)));
    t.same(later, first, `after ?${before}`);
  }
});
