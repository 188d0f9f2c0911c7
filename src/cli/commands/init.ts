import { UserError } from '../../base/problem';
import { nodeHost } from '../../host/node-host';
import { writeAtomically } from '../../host/write';
import { joinPath, normalizePath } from '../../project/paths';
import { SETTINGS_FILE } from '../../project/settings';
import { createService } from '../../service/service';
import { findTarget } from '../../targets/catalog';
import type { Invocation } from '../invocation';
import { EXIT_DONE, print } from '../terminal';

const BORROWED_CODE = /^(third[-_]?party|3rd[-_]?party|vendor|extern(al)?s?|deps|subprojects)$/i;

export async function run({ options, flags }: Invocation): Promise<number> {
  const root = normalizePath(process.cwd());
  const path = joinPath(root, SETTINGS_FILE);
  if (nodeHost.files.stat(path))
    throw new UserError(`${SETTINGS_FILE} already exists here. Edit it, or remove it to start again.`);
  const service = await createService(nodeHost, { roots: [root], overrides: { targets: options.target } });
  const targets = service.targetsFor(path).map((name) => findTarget(name).id);
  const folders = (nodeHost.files.readDirectory(root) ?? []).filter(
    (name) => nodeHost.files.stat(joinPath(root, name))?.kind === 'directory',
  );
  const includeFlags = folders.filter((name) => /^inc(lude)?$/i.test(name)).map((name) => `-I${name}`);
  const excluded = folders.filter((name) => BORROWED_CODE.test(name)).map((name) => `${name}/**`);
  writeAtomically(path, startingSettings(targets, flags.length ? flags : includeFlags, excluded.sort()));
  print(`Wrote ${SETTINGS_FILE}. Add your targets and rules to it, then run 'structlens check'.\n`);
  return EXIT_DONE;
}

function startingSettings(targets: string[], flags: string[], excluded: string[]): string {
  const list = (items: string[]): string => `[${items.map((item) => JSON.stringify(item)).join(', ')}]`;
  return `{
  // Every record is laid out for each of these. 'structlens targets' lists the choices.
  "targets": ${list(targets)},
  // They follow the flags of compile_commands.json, if there is one.
  "flags": ${list(flags)},
  // Files to leave out, besides those that .gitignore names.
  "exclude": ${list(excluded)},
  "rules": [
    // { "records": "msg_*", "portable": true, "no-padding": true, "no-pointers": true },
    // { "records": "Particle", "max-size": 64 },
    // { "files": "src/**", "optimal-order": true, "severity": "warning" }
  ]
}
`;
}
