// ASP.NET binds a control to its DataSourceID as soon as code asks for its rows. That waits, so here it is a statement.
import type { Program } from '../model/program.ts';
import type { SiteMember } from '../model/symbols.ts';
import { type Expression, type Statement, siteMemberOf, uses } from '../model/tree.ts';
import { bodiesOf, eachWithin, expressionsOf } from '../model/walk.ts';

const NEEDS_ROWS =
  /^(?:(?:Grid|Details|Form)View\.\w*rows?|Data(?:List|Grid)\.items|(?:(?:Grid|Details|Form|List)View|Data(?:List|Grid))\.(?:findcontrol|controls))$/;
/** By the time of these events, a control has been bound or is being so. */
const LATE_HANDLER =
  /(?:Click|Command|Changed|Changing|Bound|Created|(?:Updat|Insert|Delet|Select|Sort|Edit)(?:ing|ed))\d*$/i;

export function bindEarly(program: Program): void {
  const bindWithin = (body: Statement[], done: Set<SiteMember>) => {
    for (const statement of [...body]) {
      const need = (value: Expression) => {
        if (!uses(value, NEEDS_ROWS)) return;
        const control = siteMemberOf(value.target);
        if (!control?.bindsItself || done.has(control)) return;
        done.add(control);
        body.splice(body.indexOf(statement), 0, {
          kind: 'evaluate',
          at: statement.at,
          value: program.members.call(value.target, 'BindIfUnbound', []),
        });
      };
      for (const value of expressionsOf(statement)) if (value) eachWithin(value, need);
      if (statement.kind === 'group')
        for (const value of statement.body.flatMap(expressionsOf)) value && eachWithin(value, need);
      else
        for (const inner of bodiesOf(statement))
          if (statement.kind !== 'for' || inner !== statement.setup) bindWithin(inner, new Set(done));
    }
  };
  for (const { kind, name, routine } of program.types.flatMap(({ members }) => members))
    if (kind === 'method' && routine && !routine.mustNotWait && !LATE_HANDLER.test(name))
      bindWithin(routine.body, new Set());
}
