import { Diagnostics } from '../../errors/diagnostics.ts';
import { readSource } from '../../files/read-source.ts';
import { readXml, type XmlNode } from '../../files/xml.ts';
import type { Survey } from './check-site.ts';

/** A `configSource` may hide one, and gets the benefit of the doubt. */
const namesFramework = ({ name, attributes, children }: XmlNode): boolean =>
  /^(?:compilation|httpRuntime)$/i.test(name)
    ? Object.keys(attributes).some((key) => /^(?:targetFramework|configSource)$/i.test(key))
    : children.some(namesFramework);

/** `targetFramework` came with ASP.NET 4. A site without it was probably styled for the HTML and the IDs of 3.5. */
export function suggestOldRendering({ site, diagnostics }: Survey): void {
  const { root } = site.files;
  const own = site.files.site.findFile('web.config')?.file;
  const file = site.config.topFiles.find((each) => each.file === own);
  if (!file || file.diagnostics.all.some(({ severity }) => severity === 'error')) return;
  const { controlRenderingCompatibilityVersion: version, clientIDMode } = site.config.site.pages ?? {};
  if (version && (clientIDMode || Number.parseFloat(version) >= 4)) return;
  // Whatever is wrong with the file has been reported by its first reading.
  if (namesFramework(readXml(readSource(file.file, { root }, new Diagnostics())))) return;
  const missing = [!version && 'controlRenderingCompatibilityVersion="3.5"', !clientIDMode && 'clientIDMode="AutoID"'];
  diagnostics.warn(
    file.locate(['pages'], 'key'),
    'old-rendering',
    'This Web.config has no targetFramework, so its CSS and scripts may expect the HTML of ASP.NET 3.5. ' +
      `To keep that, add ${missing.filter(Boolean).join(' and ')} to <pages>. ` +
      'Otherwise set controlRenderingCompatibilityVersion="4.0".',
  );
}
