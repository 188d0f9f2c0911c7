// Takes the pictures of the README and the docs from a real VS Code: `npm run screenshots`.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/host/assets';
import { copyOf, vsix } from './project';
import { userOf } from './user';
import { startWorkbench } from './workbench';

const settings = {
  'structlens.targets': ['x86_64-linux-gnu'],
  'editor.minimap.enabled': false,
  'editor.lightbulb.enabled': 'off',
  'editor.hover.above': false,
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
};

async function main() {
  const folder = copyOf('examples');
  const workbench = await startWorkbench({ vsix, settings, viewport: { width: 1280, height: 800 } });
  try {
    const user = userOf(workbench, folder);
    const { page } = user;
    /** Of the window below its title bar. */
    const save = async (name: string) => {
      const { y } = (await page.locator('.part.editor').boundingBox())!;
      const { width, height } = page.viewportSize()!;
      const clip = { x: 0, y, width, height: height - y };
      await page.screenshot({ path: join(packageRoot, `media/${name}.png`), clip, animations: 'disabled' });
    };

    await user.start('connection.h');
    await page.keyboard.press('Control+B');
    await user.line(/offset\s8/).waitFor();
    await user.command('Show Memory Layout');
    await user.view().locator('[data-block="host"]').first().waitFor();
    await page.mouse.move(0, 0);
    await page.locator('.monaco-sash.hover').waitFor({ state: 'detached' });
    await save('view');

    await user.closeEditors();
    await page.keyboard.press('Control+B');
    await user.open('sensor.h');
    await page.keyboard.press('Control+B');
    await page.setViewportSize({ width: 900, height: 520 });
    await user.line(/offset\s8/).waitFor();
    await user.hover('sensor_reading', 'padding');
    await save('hover');
  } finally {
    await workbench.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

void main();
