import type { PdfDict } from '../object/dict.js';
import type { Inspection } from './inspection.js';
import type { RuleSet } from './standards.js';

/** The clause in each set that has the rule. `true` stands where no clause is cited, and `false` lifts the rule. */
export type Clauses = Readonly<Partial<Record<RuleSet, string | boolean>>>;

/** What is wrong and, after a semicolon, the cure. Anything else passes. */
export type Finding = string | false | undefined;

export interface Rule<Subject> {
  readonly id: string;
  readonly clauses: Clauses;
  readonly test: (subject: Subject, inspection: Inspection) => Finding;
}

export function rule<Subject = PdfDict>(id: string, clauses: Clauses, test: Rule<Subject>['test']): Rule<Subject> {
  return { id, clauses, test };
}

/** An entry whose value is null counts as absent (ISO 32000 7.3.7). */
export function holds(dict: PdfDict | undefined, key: string): boolean {
  return (dict?.get(key) ?? null) !== null;
}

/** The rule that a dictionary lacks some keys. `subject` names the dictionary. */
export function forbid(id: string, clauses: Clauses, subject: string, ...keys: string[]): Rule<PdfDict> {
  return rule(id, clauses, (dict) => {
    const key = keys.find((one) => holds(dict, one));
    return key && `${subject} has /${key}; remove that entry`;
  });
}
