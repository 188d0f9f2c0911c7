import { type Invocation, openProject } from '../invocation';
import { progressBar } from '../progress';
import { deliver } from '../refactoring';

interface Options {
  type: string;
  write?: boolean;
  only?: string;
  split?: string[];
  cold?: string[];
  align?: string;
  containerOnly?: boolean;
}

export async function run(invocation: Invocation<Options>): Promise<number> {
  const { type, write = false, only, split, cold, align, containerOnly } = invocation.options;
  const { service, files } = await openProject(invocation);
  const request = {
    record: { name: type },
    only: only === undefined ? undefined : { name: only },
    split,
    cold,
    alignBytes: align === undefined ? undefined : Number(align),
    containerOnly,
  };
  return deliver(await service.convertToSoa(request, files, progressBar()), write);
}
