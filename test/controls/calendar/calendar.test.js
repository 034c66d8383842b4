import t from 'tap';
import { openPage } from '../../support/site.js';

// West of Greenwich, midnight UTC is the evening before.
process.env.TZ = 'America/Los_Angeles';

const SCRIPT = `
  day(date) { return date.toISOString().slice(0, 10); }
  selected() { this.said.text += '[' + this.days.selectedDates.map(this.day).join(' ') + ']'; }
  moved(sender, e) { this.said.text = this.day(e.previousDate) + ' to ' + this.day(e.newDate); }`;

const openCalendar = (t, attributes = '', { script = '', ...options } = {}) =>
  openPage(
    t,
    `<asp:Calendar runat="server" ID="days" TodaysDate="2031-03-11" OnSelectionChanged="selected"
       OnVisibleMonthChanged="moved" ${attributes} />
     <asp:Label runat="server" ID="said" EnableViewState="false" /><asp:Button runat="server" ID="post" />`,
    { script: SCRIPT + script, ...options },
  );

const day = (title) => `#days a[title="${title}"]`;
const cellOf = (title) => `#days td:has(> a[title="${title}"])`;

t.test('shows six weeks, starting with days of the month before', async (t) => {
  const page = await openCalendar(t, 'VisibleDate="2031-06-20" ShowTitle="false"');
  const days = page.texts('#days td');
  t.same([days.length, days[0], days[7], days.at(-1)], [42, '25', '1', '5'], 'June 2031 starts on a Sunday');
});

t.test('moves between months and keeps the selection', async (t) => {
  const page = await openCalendar(t, 'SelectedDayStyle-CssClass="picked"');
  await page.click(day('March 31'));
  t.equal(page.text('#said'), '[2031-03-31]');
  await page.click(day('March 31'));
  t.equal(page.text('#said'), '', 'the same day is no change');
  await page.click(day('Go to the next month'));
  t.equal(page.text('#said'), '2031-03-01 to 2031-04-01');
  t.match(page.text('#days'), 'April 2031');
  t.same(page.texts('.picked'), ['31']);
});

t.test('selects weeks and months, also before 2000', async (t) => {
  const page = await openCalendar(t, 'SelectionMode="DayWeekMonth" VisibleDate="1996-02-10"');
  await page.click(day('Select week 1'));
  t.match(page.text('#said'), /^\[1996-01-28 (\S+ ){5}1996-02-03\]$/);
  await page.click(day('Select the whole month'));
  t.match(page.text('#said'), /^\[1996-02-01 (\S+ ){27}1996-02-29\]$/);
});

t.test('code changes the selection, whatever the time of day', async (t) => {
  const page = await openCalendar(t, 'SelectedDate="2031-03-20" SelectedDayStyle-CssClass="picked"', {
    script: `Page_Load() {
      const { selectedDates } = this.days;
      if (this.isPostBack) return this.selected();
      selectedDates.add(new Date('2031-03-05T23:59:00Z'));
      selectedDates.add(new Date('2031-03-05'));
      selectedDates.add(new Date('2031-03-07'));
      selectedDates.remove(new Date('2031-03-07T10:00:00Z'));
      this.said.text = this.days.selectedDate.toISOString();
    }`,
  });
  t.equal(page.text('#said'), '2031-03-05T00:00:00.000Z');
  await page.click('#post');
  t.equal(page.text('#said'), '[2031-03-05 2031-03-20]');

  const invalid = await openCalendar(t, '', { script: `Page_Load() { this.days.selectedDate = new Date('soon'); }` });
  t.match(invalid.site.log, 'needs a valid Date');
});

t.test("follows the page's culture", async (t) => {
  const page = await openCalendar(t, 'DayNameFormat="FirstTwoLetters" NextPrevFormat="FullMonth"', {
    directive: 'Culture="de-DE"',
  });
  t.same(page.texts('#days th'), ['Mo', 'Di', 'Mi', 'Do', 'Fr', 'Sa', 'So']);
  t.same(page.texts('#days table td'), ['Februar', 'März 2031', 'April']);
});

t.test("a skin's day styles are laid over one another", async (t) => {
  const page = await openCalendar(t, 'SelectedDate="2031-03-16"', {
    directive: 'Theme="Paper"',
    files: {
      'App_Themes/Paper/a.skin': `<asp:Calendar runat="server" ShowGridLines="true" DayStyle-ForeColor="Navy"
        WeekendDayStyle-BackColor="Pink" TodayDayStyle-CssClass="today" SelectedDayStyle-BackColor="Black"
        OtherMonthDayStyle-ForeColor="Gray" TitleStyle-CssClass="title" TitleFormat="Month" />`,
    },
  });
  t.match(page.attr(cellOf('March 15'), 'style'), 'color:Navy;background-color:Pink;');
  t.match(page.attr(cellOf('March 16'), 'style'), 'color:White;background-color:Black;');
  t.equal(page.attr(day('April 1'), 'style'), 'color:Gray;');
  t.same(page.texts('.today'), ['11']);
  t.same(page.texts('table.title td'), ['<', 'March', '>']);
  t.equal(page.attr('#days', 'rules'), 'all');
});

t.test('DayRender may be async, adds to cells, and withholds days', async (t) => {
  const page = await openCalendar(t, 'OnDayRender="drawn"', {
    script: `async drawn(sender, { day, cell }) {
      await null;
      if (day.isWeekend) day.isSelectable = false;
      if (this.day(day.date) === '2031-03-04') Object.assign(cell, { text: '<closed>', cssClass: 'closed' });
      if (day.isToday) cell.controls.add(Object.assign(new HyperLink(), { id: 'fair', navigateUrl: '~/Fair.page' }));
    }`,
  });
  t.equal(page.link('#fair'), '/Fair.page');
  t.equal(page.text('.closed'), '<closed>');
  t.equal(page.count(`${day('March 15')}, ${day('March 4')}`), 0);
  await page.click(day('March 14'));
  t.equal(page.text('#said'), '[2031-03-14]');
  const saturday = Number(page.attr(day('March 14'), 'data-argument')) + 1;
  t.equal((await page.postBack('days', String(saturday))).status, 400);
});

t.test('text from code is encoded', async (t) => {
  const page = await openCalendar(t, 'PrevMonthText="<b>Back</b>"', {
    script: `Page_Load() { this.days.nextMonthText = this.days.caption = '<i>On</i>'; }`,
  });
  t.same([page.count('#days b'), page.count('#days i'), page.text('caption')], [1, 0, '<i>On</i>']);
});

t.test('refuses what it did not offer', async (t) => {
  for (const [attributes, argument] of [
    ['', 'V0'],
    ['', 'R1138107'],
    ['SelectionMode="None"', '11392'],
    ['Enabled="false"', '11392'],
  ]) {
    const page = await openCalendar(t, attributes);
    t.equal((await page.postBack('days', argument)).status, 400, `${argument} ${attributes}`);
  }
  const page = await openCalendar(t);
  t.equal((await page.postBack('days', '')).text('#said'), '', 'an empty argument is ignored');
  t.equal((await page.postBack('days', '11392')).text('#said'), '[2031-03-11]');
});
