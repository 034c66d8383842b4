// The shop's pages as Eta templates on Fastify, with no controls, skins or state: the least that such pages can cost.
import formbody from '@fastify/formbody';
import { Eta } from 'eta';
import Fastify from 'fastify';
import { books, CARRIERS, COLUMNS, FIELDS } from './shop.js';

const eta = new Eta({ autoTrim: false });
const INK = 'style="color:#222222;font-family:Georgia;"';

const inLayout = (title, body) =>
  eta.compile(`<!DOCTYPE html>
<html><head><title>${title}</title><link href="/App_Themes/Paper/paper.css" type="text/css" rel="stylesheet" /></head>
<body><form method="post" action="/${title}.page?n=<%= it.n %>" id="form1">
<nav><img id="mark" src="/App_Themes/Paper/mark.svg" alt="Shop" />
<a id="order" class="link" href="/Order.page">Order</a> <a id="list" class="link" href="/Books.page">Books</a></nav>
${body}
<span id="small" ${INK}>Open every day</span></form></body></html>`);

const order = inLayout(
  'Order',
  `<% for (const name of it.FIELDS) { %><p><label for="Body_<%= name %>" id="Body_<%= name %>Label" ${INK}><%= name %></label>
<input name="ctl00$Body$<%= name %>" type="text" value="<%= it.posted['ctl00$Body$' + name] ?? '' %>" id="Body_<%= name %>" class="field" style="border-color:Tan;border-width:1px;border-style:Solid;" /></p><% } %>
<select name="ctl00$Body$carrier" id="Body_carrier"><% for (const name of it.CARRIERS) { %><option <%= name === it.posted.ctl00$Body$carrier ? 'selected' : '' %> value="<%= name %>"><%= name %></option><% } %></select>
<input id="Body_gift" type="checkbox" name="ctl00$Body$gift" /><label for="Body_gift">A gift</label>
<input type="submit" name="ctl00$Body$send" value="Send" id="Body_send" class="action" style="background-color:Gold;" />
<span id="Body_status" style="color:Teal;font-weight:bold;"><%= it.status %></span>`,
);

const list = inLayout(
  'Books',
  `<div><table class="list" id="Body_books" style="border-collapse:collapse;">
<tr style="color:White;background-color:Black;">${COLUMNS.map((name) => `<th scope="col">${name}</th>`).join('')}</tr>
<% for (const book of it.books) { %><tr style="background-color:<%~ book.Number % 2 ? 'Linen' : 'White' %>;">${COLUMNS.map((name) => `<td><%= book.${name} %></td>`).join('')}</tr><% } %>
</table></div>`,
);

const send = (reply, template, data) => reply.type('text/html; charset=utf-8').send(eta.render(template, data));
const app = Fastify().register(formbody);
app.get('/Order.page', ({ query: { n } }, reply) =>
  send(reply, order, { n, FIELDS, CARRIERS, posted: {}, status: `Order ${n}` }),
);
app.post('/Order.page', ({ query: { n }, body }, reply) =>
  send(reply, order, { n, FIELDS, CARRIERS, posted: body, status: `Sent to ${body.ctl00$Body$town}` }),
);
app.get('/Books.page', ({ query: { n } }, reply) => send(reply, list, { n, books: books(100, n) }));
console.log(await app.listen({ host: '127.0.0.1', port: 0 }));
