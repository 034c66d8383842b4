// Follows docs/tutorial.md from its own listings. `node test/tutorial.test.js --pictures` takes its pictures again.
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { computed, IN_CHROMIUM, launchBrowser, loading } from './support/browser.js';
import { applyListing, REPOSITORY, sectionsOf } from './support/listings.js';
import { newProject } from './support/project.js';
import { startServer } from './support/server.js';

const PAPER = { Harbour: 'rgb(255, 253, 248)', Orchard: 'rgb(20, 23, 31)' };
const QUESTIONS = ['Where is my parcel?', 'Can I pay by invoice?', 'My parcel came wet'];

/** Someone at a browser, who knows the page by its words. */
class Reader {
  constructor(page) {
    this.page = page;
  }

  follow = (name) => loading(this.page, () => this.page.getByRole('link', { name, exact: true }).click());
  press = (name) => loading(this.page, () => this.page.getByRole('button', { name }).click());
  type = (label, text) => this.page.getByLabel(label).fill(text);
  choose = (brand) => loading(this.page, () => this.page.selectOption('header select', brand));
  texts = (selector) => this.page.locator(`${selector} >> visible=true`).allInnerTexts();
  column = (number) => this.texts(`.grid td:nth-child(${number})`);

  async ask(question) {
    await this.type('Your email', 'me@example.com');
    await this.type('Your question', question);
    await this.press('Send');
  }

  async signIn(password) {
    await this.type('User Name', 'ada');
    await this.type('Password', password);
    await this.press('Log In');
  }

  /** The brand whose colours, logo and skin the page shows. */
  async brand() {
    const paper = await computed(this.page, 'body', 'background-color');
    const { alt, src, width } = await this.page
      .locator('header img')
      .evaluate(({ alt, src, naturalWidth }) => ({ alt, src, width: naturalWidth }));
    return PAPER[alt] === paper && src.includes(alt) && width > 0 ? alt : { alt, src, width, paper };
  }

  async picture(name) {
    if (!process.argv.includes('--pictures')) return;
    const { y, height } = await this.page.locator('body').boundingBox();
    await this.page.mouse.move(0, 0);
    const clip = { x: 0, y, width: this.page.viewportSize().width, height };
    await this.page.screenshot({ path: `${REPOSITORY}docs/tutorial/${name}.png`, clip });
  }
}

const passwordIn = (output) => /password is:? (\S+)/i.exec(output)[1];

/** What the reader does after each section's listings. `output` is what its commands printed. */
const STEPS = {
  async 'Start a site'(t, reader) {
    await reader.type('Your name', 'Ada');
    await reader.press('Greet me');
    t.same(await reader.texts('#Main_greeting'), ['Hello, Ada.']);
  },

  async 'A master page'(t, reader) {
    t.same(await reader.texts('nav a, h1'), ['Ask us', 'Tickets', 'Hello']);
  },

  async 'Two brands'(t, reader) {
    t.equal(await reader.brand(), 'Harbour');
    await reader.choose('Orchard');
    t.equal(await reader.brand(), 'Orchard');
    await reader.picture('orchard');
  },

  async 'Choose the brand in code'(t, reader) {
    t.equal(await reader.page.inputValue('header select'), await reader.brand());
    for (const brand of ['Harbour', 'Orchard', 'Harbour']) {
      if (brand !== (await reader.brand())) await reader.choose(brand);
      await reader.press('Greet me');
      t.same([await reader.brand(), await reader.page.inputValue('header select')], [brand, brand]);
    }
    t.equal(await reader.page.locator('header option').count(), 2);
  },

  async 'A validated form'(t, reader) {
    await reader.follow('Ask us');
    await reader.type('Your email', 'me at home');
    await reader.page.getByRole('button', { name: 'Send' }).click();
    t.same(await reader.texts('.error, #Main_thanks'), ['That is not an email address.', 'Write a question.']);
    await reader.picture('form');
    await reader.ask(QUESTIONS[0]);
    t.same(await reader.texts('.error, #Main_thanks'), ['Thank you. We have your question.']);
    await reader.page.reload();
    await reader.choose('Orchard');
    await reader.ask(QUESTIONS[1]);
    await reader.choose('Harbour');
    await reader.ask(QUESTIONS[2]);
  },

  async 'A searchable grid'(t, reader) {
    t.same(await reader.column(1), QUESTIONS.toReversed());
    await reader.follow('Brand');
    t.same(await reader.column(2), ['Harbour', 'Harbour', 'Orchard']);
    for (const [words, found] of [
      ['parcel', [QUESTIONS[0], QUESTIONS[2]]],
      ['kite', ['No tickets match.']],
    ]) {
      await reader.type('Words to find', words);
      await reader.press('Search');
      t.same(await reader.column(1), found);
    }
  },

  async 'A route'(t, reader) {
    await reader.follow(QUESTIONS[0]);
    await reader.choose('Orchard');
    t.match(reader.page.url(), /\/tickets\/1$/);
    t.same([await reader.brand(), ...(await reader.texts('h1, blockquote'))], ['Orchard', 'Ticket 1', QUESTIONS[0]]);
    await reader.press('Close the ticket');
    t.same(await reader.column(3), ['Open', 'Open', 'Closed']);
    await reader.follow(QUESTIONS[0]);
    t.equal(await reader.page.getByRole('button').count(), 0);
    await reader.page.goto(new URL('none', reader.page.url()).href);
    t.same(await reader.texts('main'), ['There is no such ticket.']);
  },

  async Accounts(t, reader, output) {
    t.same([await reader.brand(), ...(await reader.texts('h1'))], ['Orchard', 'For our staff']);
    await reader.picture('login');
    await reader.page.goto(new URL('/tickets/2', reader.page.url()).href);
    await reader.signIn(passwordIn(output));
    t.same(await reader.texts('h1'), ['Ticket 2']);
    await reader.follow('Tickets');
    await reader.choose('Harbour');
    await reader.picture('tickets');
    await reader.follow('Sign out');
    t.same(await reader.texts('h1'), ['For our staff']);
  },

  async 'A test'(t, _reader, output) {
    t.match(output, /pass 1\n/);
    t.match(output, '0 errors, 0 warnings');
  },

  async Deploy(t, reader, output) {
    await reader.follow('Ask us');
    await reader.ask('Is it <b>live</b>?');
    await reader.follow('Tickets');
    await reader.signIn(passwordIn(output));
    t.same(await reader.column(1), ['Is it <b>live</b>?']);
  },
};

t.setTimeout(300_000);

t.test('the tutorial, step by step', IN_CHROMIUM, async (t) => {
  const steps = [...sectionsOf('docs/tutorial.md')].flatMap(([heading, listings]) =>
    /^\d/.test(heading) ? { title: heading.replace(/^\d+\. /, ''), listings } : [],
  );
  t.same(
    steps.map(({ title }) => title),
    Object.keys(STEPS),
  );
  const { folder, run } = newProject(t);
  const site = path.join(folder, 'site');
  const reader = new Reader(await (await launchBrowser(t)).newPage({ viewport: { width: 680, height: 600 } }));

  for (const { title, listings } of steps) {
    await t.test(title, async (t) => {
      if (title === 'Deploy') fs.rmSync(path.join(site, 'App_Data'), { recursive: true });
      let output = '';
      let flags = [];
      for (const listing of listings) {
        if (listing.file) applyListing(folder, listing);
        // Installing is for scripts/try-package.js to try, and the server is started below, on a free port.
        for (const command of listing.language === 'sh' ? listing.text.trim().split('\n') : []) {
          if (/^npx postback serve/.test(command)) flags = command.split(/--port \d+ /)[1].split(' ');
          else if (!/^(?:mkdir helpdesk|npm|npx postback dev) /.test(command)) output += await run(command);
        }
      }
      const server = await startServer(t, site, { flags });
      await reader.page.goto(server.url);
      await STEPS[title](t, reader, output);
      t.equal(server.log.trim(), `Postback is serving ${server.url}`);
    });
  }
});
