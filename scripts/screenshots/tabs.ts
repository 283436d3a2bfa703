import { SMALLEST_WINDOW, shoot, withStudio } from './session.ts';

/* One picture for each page about a tab, with a sample open. */

export function shootStudio(): Promise<void> {
  return withStudio({ width: 1440, height: 900 }, async (driver) => {
    await driver.button('Whales').click();
    await driver.button('Pause').click();
    await driver
      .button(/^Mother back · 4, key at/)
      .nth(3)
      .click();
    await shoot(driver.page, 'studio');
  });
}

export function shootInspector(): Promise<void> {
  return withStudio(SMALLEST_WINDOW, async (driver) => {
    await driver.button('Fox').click();
    await driver.button('Pause').click();
    await driver.tab('Inspect');
    await driver.page.getByRole('tree').waitFor();
    await driver.seek(0);
    await driver.settle();
    // Where the orange of the face meets its white.
    await driver.click([165, 183]);
    await driver.button(/^tsLsVec/).click();
    await shoot(driver.page, 'inspector');
  });
}

export function shootSequences(): Promise<void> {
  return withStudio(SMALLEST_WINDOW, async (driver) => {
    await driver.tab('Sequences');
    await driver.button('Octopus').click();
    await driver.button('Pause').click();
    await driver.button('Stream').click();
    await driver.button('Heat map').click();
    await driver.seek(10);
    await driver.page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    await driver.button('Fit to window').click();
    await shoot(driver.page, 'sequences');
  });
}
