/** Long enough for the browser to have taken the file over. */
const KEPT_FOR = 60_000;

function fileNameOf({ headers, url }: Response): string {
  const disposition = headers.get('content-disposition') ?? '';
  const [, encoded] = /filename\*=utf-8''([^;]+)/i.exec(disposition) ?? [];
  const [, quoted, bare] = /filename=(?:"([^"]*)"|([^;]+))/i.exec(disposition) ?? [];
  const name = encoded ?? quoted ?? bare ?? new URL(url).pathname.replace(/^.*\/|\.\w*$/g, '');
  try {
    return decodeURIComponent(name.trim());
  } catch {
    return name;
  }
}

/** Hands an answer that is not a page to the browser's downloads. */
export async function saveAsFile(response: Response): Promise<void> {
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: fileNameOf(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
}
