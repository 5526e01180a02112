// One site's life in a browser: the owner installs the plugin, an Author writes, a visitor watches. The tests run in
// order.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import {
  clickText,
  useBrowser,
  waitFor,
  waitForCaption,
  waitForPlayback,
  waitForText,
} from '../../../suite/test/support/browser.js';
import { demoFile, htmlOf, useSite } from '../support/users.js';
import { PLUGIN_ZIP } from '../support/wordpress.js';

/** Set this to a folder to get pictures of the pages, such as the one in the manual. */
const { TEST_SCREENSHOTS } = process.env;
const screenshot = (page, name) => TEST_SCREENSHOTS && page.screenshot({ path: `${TEST_SCREENSHOTS}/${name}.png` });

const press = (page, text, selector = 'button') => clickText(page, 'html', selector, text);
const follow = (page, selector) => Promise.all([page.waitForNavigation(), page.click(selector)]);
const canvasOf = async (page) => (await page.waitForSelector('iframe[name=editor-canvas]')).contentFrame();
const blocksOf = (page) => page.evaluate(() => globalThis.wp.data.select('core/block-editor').getBlocks());

/** Uploads files in the open Media Library, and chooses them. */
async function chooseUploads(page, ...files) {
  const modal = '.supports-drag-drop:not([style*=none])';
  await (await page.waitForSelector(`${modal} .moxie-shim input[type=file]`)).uploadFile(...files);
  const isDone = (count) => {
    const chosen = globalThis.wp.media.frame.state().get('selection');
    return chosen.length === count && chosen.every((file) => file.get('url'));
  };
  await waitFor(page, isDone, files.length);
  await page.locator(`${modal} .media-button-select`).click();
}

describe('a site with the plugin', () => {
  const site = useSite({ withPlugin: false });
  const visit = useBrowser();
  let postUrl;

  function open(t, user, address) {
    const cookies = user.cookies
      .map((cookie) => cookie.split('='))
      .map(([name, value]) => ({ name, value, url: site.url }));
    const prepare = (page) => page.on('dialog', (dialog) => dialog.accept()).setCookie(...cookies);
    return visit(t, `${site.url}/wp-admin/${address}`, { prepare });
  }

  it('is installed by its owner, from the zip', async (t) => {
    const page = await open(t, site.owner, 'plugin-install.php?tab=upload');
    await (await page.$('#pluginzip')).uploadFile(PLUGIN_ZIP);
    await follow(page, '#install-plugin-submit');
    await follow(page, 'a[href*="action=activate"]');
    const row = await page.$eval('tr.active[data-plugin="op-player/op-player.php"]', (row) => row.textContent);
    assert.ok(row.includes(`Version ${JSON.parse(fs.readFileSync('package.json')).version}`));
  });

  it('lets an Author make a block, and shows the real player in it', async (t) => {
    const page = await open(t, site.author, 'post-new.php');
    const canvas = await canvasOf(page);
    await canvas.locator('.wp-block-post-title').click();
    await page.keyboard.type('A short tour\n');
    await canvas.waitForSelector('p[data-type="core/paragraph"].is-selected');
    await page.keyboard.type('/op-player');
    await press(page, 'op-player', '[role=option]');

    await press(canvas, 'Media Library');
    await chooseUploads(page, demoFile('talk.mp4'));
    await press(page, 'Choose a poster');
    await chooseUploads(page, demoFile('talk.jpg'));
    await press(page, 'Add caption files');
    await chooseUploads(page, demoFile('talk.en.ttml'), demoFile('talk.de.srt'));
    for (const label of ['Links to a moment', 'Resume', 'Transcript'])
      await press(page, label, '.components-toggle-control label');

    await waitForText(canvas, 'html', '[part~=cue]', 'Welcome to op-player');
    await screenshot(page, 'editor');
    const playButton = () => globalThis.deepQueryAll(document, '[part~=play-button]').find(globalThis.isVisible);
    await (await waitFor(canvas, playButton)).click();
    await waitForPlayback(canvas, 'op-player');

    await press(page, 'Publish', '.editor-post-publish-button');
    postUrl = await (await page.waitForSelector('.components-snackbar a')).evaluate(({ href }) => href);
    const before = await blocksOf(page);
    await page.reload();
    await (await canvasOf(page)).waitForSelector('op-player:defined');
    const [saved] = await blocksOf(page);
    assert.deepEqual([saved.isValid, saved.attributes], [true, before[0].attributes]);
  });

  it('plays for a visitor, with captions and one transcript that follows the language', async (t) => {
    const page = await visit(t, postUrl);
    await clickText(page, 'media-transcript', '[part~=cue]', 'Give the player a file');
    await waitForCaption(page, 'Give the player a file', 'op-player');
    await page.$eval('op-player', (player) => player.play());
    await waitForPlayback(page, 'op-player');
    await screenshot(page, 'visitor');
    assert.equal(await page.$eval('media-transcript > div', (text) => globalThis.isVisible(text)), false);

    await page.$eval('op-player', ({ textTracks }) => {
      for (const track of textTracks) track.mode = track.language === 'de' ? 'showing' : 'disabled';
    });
    await waitForText(page, 'media-transcript', '[part~=cue]', 'Willkommen');
    assert.deepEqual(page.problems, []);
  });

  it('turns Video and Audio blocks into ours, and loses nothing', async (t) => {
    const uploads = path.posix.dirname(await site.author.upload('podcast.mp3'));
    const track = { src: `${uploads}/talk.de_.srt`, kind: 'subtitles', label: 'Deutsch' };
    const { id } = await site.author.publish(`
      <!-- wp:video {"align":"wide","tracks":[${JSON.stringify({ ...track, srcLang: 'de' })}]} -->
      <figure class="wp-block-video alignwide" id="tour"><video controls loop muted poster="${uploads}/talk.jpg"
        src="${uploads}/talk.mp4"><track src="${track.src}" kind="subtitles" label="Deutsch" srclang="de"/></video>
      <figcaption class="wp-element-caption">A <em>tour</em></figcaption></figure><!-- /wp:video -->
      <!-- wp:audio --><figure class="wp-block-audio"><audio controls src="${uploads}/podcast.mp3"></audio></figure>
      <!-- /wp:audio -->`);
    const page = await open(t, site.author, `post.php?post=${id}&action=edit`);
    const canvas = await canvasOf(page);
    for (const name of ['Video', 'Audio']) {
      await canvas.locator(`[data-type="core/${name.toLowerCase()}"]`).click();
      await page.locator(`.block-editor-block-switcher button[aria-label=${name}]`).click();
      await press(page, 'op-player', '[role=menuitem]');
    }
    await waitFor(canvas, () => document.querySelectorAll('op-player:defined').length === 2);
    const [video, audio] = (await blocksOf(page)).map(({ attributes }) => attributes);
    const kept = { src: `${uploads}/talk.mp4`, poster: `${uploads}/talk.jpg`, loop: true, muted: true, align: 'wide' };
    const described = { anchor: 'tour', figcaption: 'A <em>tour</em>', captions: [{ ...track, srclang: 'de' }] };
    assert.deepEqual(video, { ...video, ...kept, ...described });
    assert.deepEqual([audio.src, audio.controls], [`${uploads}/podcast.mp3`, true]);
  });

  it('takes the URL of a stream, and speaks the site’s language', async (t) => {
    fs.cpSync('packages/testing/media/fmp4', `${site.root}/stream`, { recursive: true });
    await site.php(`
      wp_mkdir_p(WP_LANG_DIR . '/plugins');
      $messages = array('' => array('domain' => 'messages'), 'Add caption files' => array('Untertitel hinzufügen'));
      $json = json_encode(array('locale_data' => array('messages' => $messages)));
      file_put_contents(WP_LANG_DIR . '/plugins/op-player-de_DE-' . md5('block/editor.js') . '.json', $json);
      update_user_meta(1, 'locale', 'de_DE');`);
    t.after(() => site.php(`delete_user_meta(1, 'locale');`));
    const { id } = await site.owner.publish('<!-- wp:op-player/player /-->');
    const page = await open(t, site.owner, `post.php?post=${id}&action=edit`);
    const canvas = await canvasOf(page);
    await press(canvas, 'Insert from URL');
    await page.locator('.block-editor-media-placeholder__url-input-field').fill(`${site.url}/stream/master.m3u8`);
    await page.keyboard.press('Enter');
    await (await canvas.waitForSelector('op-player:defined')).evaluate((player) => player.play());
    await waitForPlayback(canvas, 'op-player');
    await waitForText(page, 'html', 'button', 'Untertitel hinzufügen');
  });

  it('shows existing blocks with our player while the owner’s option is on', async (t) => {
    const uploads = path.posix.dirname(await site.author.upload('talk.de.vtt'));
    const { id, link, content } = await site.author.publish(`
      <!-- wp:video --><figure class="wp-block-video"><video controls loop src="${uploads}/talk.mp4"><track
        src="${uploads}/talk.de_.vtt" label="Q&amp;A" srclang="de" default></video>
      <figcaption>A tour</figcaption></figure><!-- /wp:video -->
      <!-- wp:audio --><figure class="wp-block-audio"><audio controls src="${uploads}/podcast.mp3"></audio></figure>
      <!-- /wp:audio -->`);
    assert.doesNotMatch(await htmlOf(link), /op-player/);

    const settings = await open(t, site.owner, 'options-media.php');
    async function toggle() {
      await press(settings, 'Show Video and Audio blocks with op-player', 'label');
      await follow(settings, '#submit');
    }
    await toggle();
    const page = await visit(t, link);
    await page.waitForSelector('.wp-block-audio op-player[controls]:defined');
    assert.ok(await page.$('.wp-block-video op-player[loop] ~ op-track[label="Q&A"] ~ figcaption'));
    await page.$eval('op-player', (player) => player.play());
    await waitForCaption(page, 'Willkommen', 'op-player');
    await screenshot(page, 'existing-blocks');
    assert.equal(await page.$(':not(op-player) > :is(video, audio)'), null);
    assert.equal(await site.php('return get_post($input)->post_content;', id), content.raw);

    await settings.bringToFront();
    await toggle();
    assert.doesNotMatch(await htmlOf(link), /op-player/);
  });

  it('leaves nothing behind when the owner deletes it', async (t) => {
    const stored = () =>
      site.php(`global $wpdb; return array_merge(
        $wpdb->get_col("SELECT option_name FROM $wpdb->options WHERE option_name LIKE '%op_player%'"),
        $wpdb->get_col("SELECT DISTINCT meta_key FROM $wpdb->postmeta WHERE meta_key LIKE '%op_player%'"));`);
    assert.deepEqual(await stored(), ['op_player_replace_core_blocks', '_op_player_transcript']);
    const page = await open(t, site.owner, 'plugins.php');
    await follow(page, '#deactivate-op-player');
    await page.click('#delete-op-player');
    await page.waitForSelector('.plugin-deleted-tr');
    assert.deepEqual(await stored(), []);
    assert.equal(fs.existsSync(`${site.root}/wp-content/plugins/op-player`), false);
  });
});
