// The user's word on which member of each union a codec reads and writes.
import { UserError } from '../../base/problem';
import { dataFieldsOf, type Field } from '../fields';

export interface UnionChoices {
  /** `routes` are the ways to say where the union is, the most specific first, each empty or ending in a dot. */
  pick(members: readonly Field[], routes: readonly string[]): Field | undefined;
  /** A choice that settled nothing is most likely misspelt. */
  unused(): string[];
}

export function unionChoices(given: readonly string[]): UnionChoices {
  const normal = (choice: string): string => choice.replace(/\[\d*\]|\s/g, '').replace(/[=]|->/g, '.');
  const wanted = new Set(given.map(normal));
  const used = new Set<string>();
  return {
    pick(members, routes) {
      for (const route of routes) {
        const named = members.flatMap((member) =>
          dataFieldsOf([member]).flatMap(({ name }) =>
            wanted.has(route + name) ? [{ member, choice: route + name }] : [],
          ),
        );
        const rival = named.find(({ member }) => member !== named[0].member);
        if (rival)
          throw new UserError(
            `'${named[0].choice}' and '${rival.choice}' are members of one union. Choose one of them.`,
          );
        for (const { choice } of named) used.add(choice);
        if (named.length > 0) return named[0].member;
      }
      return members.length === 1 ? members[0] : undefined;
    },
    unused: () => given.filter((choice) => !used.has(normal(choice))),
  };
}
