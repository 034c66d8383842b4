/** A visitor over real HTTP, with cookies and the view state of the last page. */
export class HttpVisitor {
  cookies = new Map();

  get cookieHeader() {
    return Array.from(this.cookies, (pair) => pair.join('=')).join('; ');
  }

  async open(url, init = {}) {
    const headers = { cookie: this.cookieHeader, ...init.headers };
    const response = await fetch(url, { redirect: 'manual', ...init, headers });
    for (const header of response.headers.getSetCookie()) {
      const [, name, value] = /^(.*?)=(.*?);/.exec(header);
      if (value === '') this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
    return Object.assign(this, {
      url,
      status: response.status,
      headers: response.headers,
      html: await response.text(),
    });
  }

  get viewState() {
    return /id="__VIEWSTATE" value="([^"]*)"/.exec(this.html)?.[1] ?? '';
  }

  post(fields, url = this.url) {
    return this.open(url, { method: 'POST', body: new URLSearchParams({ __VIEWSTATE: this.viewState, ...fields }) });
  }
}
