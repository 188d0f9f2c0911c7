import { nodeHost } from '../../host/node-host';
import { createProjects } from '../../project/project';
import { jsonText } from '../../render/json';
import { targetFacts, targetsTable } from '../../render/targets-table';
import { TARGETS } from '../../targets/catalog';
import { type Invocation, refuseFaultySettings, workingRoot } from '../invocation';
import { EXIT_DONE, print, styleOf } from '../terminal';

export async function run({ options }: Invocation<{ format: 'text' | 'json' }>): Promise<number> {
  const root = workingRoot();
  const projects = createProjects(nodeHost.files, nodeHost.machine, [root]);
  const targets = [...projects.ofFolder(root).customTargets, ...TARGETS];
  refuseFaultySettings(projects.problems);
  const isJson = options.format === 'json';
  print(
    `${isJson ? jsonText({ schemaVersion: 1, targets: targets.map(targetFacts) }) : targetsTable(targets, styleOf(1))}\n`,
  );
  return EXIT_DONE;
}
