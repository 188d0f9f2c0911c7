import { type Invocation, openProject } from '../invocation';
import { progressBar } from '../progress';
import { deliver } from '../refactoring';

interface Options {
  type: string;
  write?: boolean;
  hot?: string[];
}

export async function run(invocation: Invocation<Options>): Promise<number> {
  const { type, write = false, hot } = invocation.options;
  const { service, files } = await openProject(invocation);
  return deliver(await service.reorderFields({ record: { name: type }, hot }, files, progressBar()), write);
}
