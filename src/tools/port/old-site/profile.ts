// The class that ASP.NET generates from Web.config's profile.
import type { XmlNode } from '../../../files/xml.ts';
import { lowered } from '../analysis/names.ts';
import type { Program } from '../model/program.ts';
import { addMember, newModule, newType } from '../model/symbols.ts';
import { DECIMAL, named, STRING, type Type } from '../model/types.ts';
import type { WebConfig } from './web-config.ts';

export function declareProfile(config: WebConfig, program: Program): void {
  const [properties] = config.elements('system.web/profile/properties');
  if (properties) program.profile = classFor('ProfileCommon', properties, program, program.library.own('Profile'));
}

function classFor(name: string, { children, at }: XmlNode, program: Program, base?: Type): Type {
  const origin = { path: at.source.path, line: at.source.locate(at.offset).line, text: name };
  const owner = newType({
    name,
    at: origin,
    module: newModule('', origin.path),
    modifiers: new Set(['ambient']),
    supertypes: base ? [base] : [],
  });
  for (const node of children) {
    const { name: own, type = 'string' } = node.attributes;
    if (!own) continue;
    const its = node.name === 'group' ? classFor(own, node, program) : typeNamed(type, program);
    addMember({ kind: 'field', name: own, owner, type: its, tsName: /^\p{Lu}{2}/u.test(own) ? own : lowered(own) });
  }
  return named(owner);
}

/** The profile keeps a decimal as a plain number, and a dictionary as a plain object. */
function typeNamed(written: string, program: Program): Type {
  const own = program.find(written);
  if (own) {
    own.isNamedByMarkup = true;
    return named(own);
  }
  const name = written.replace(/,.*/, '').replace(/.*\./, '').trim();
  const type = /^string$/i.test(name)
    ? STRING
    : program.library.typeNamed(name.replace(/^integer$/i, 'int').replace(/^boolean$/i, 'bool'));
  const isKept = type && type !== DECIMAL && (type.kind !== 'named' || name === 'DateTime');
  return isKept ? type : { kind: 'unknown', name: `A profile property of type ${name}` };
}
