// Most of the plain loop's time goes to property accesses and calls that every class shares, which an engine cannot
// specialise. So each class gets a copy of the loop with its fields written out. The copy calls the same type and rule
// functions, and hands every case but the ordinary one to the plain path.
import type { Plan } from '../../plan/plan';
import type { Runner } from '../runner';
import { checkSource } from './check';
import { createSource, hydrateSource } from './hydrate';
import { Script } from './script';

/** A runner that unrolls each loop when it is first called, so that a class pays only for what is used of it. */
export function unrollingRunner(plan: Plan, plain: Runner): Runner {
  const unroll = <Name extends keyof Runner>(name: Name, source: typeof checkSource): Runner[Name] => {
    const script = new Script();
    return (runner[name] = script.evaluate(source(plan, script)) as Runner[Name]);
  };
  const runner: Runner = {
    create: plan.construction.passive ? (...args) => unroll('create', createSource)(...args) : plain.create,
    hydrate: (...args) => unroll('hydrate', hydrateSource)(...args),
    check: (...args) => unroll('check', checkSource)(...args),
  };
  return runner;
}
