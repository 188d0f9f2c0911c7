import type { ServiceHost } from '../service/model';
import { builtInHeaderRoot, readAsset } from './assets';
import { disk } from './disk';

export const nodeHost: ServiceHost = {
  files: disk,
  machine: { platform: process.platform, arch: process.arch, env: process.env },
  builtInHeaderRoot,
  readAsset,
};
