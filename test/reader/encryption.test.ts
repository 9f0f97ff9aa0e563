import { describe, expect, test } from 'vitest';
import { createPdf, loadPdf, renderPdf } from '../../lib/index.js';
import { latin1Text } from '../fixtures/index.js';
import { judges, mupdf, qpdfJson, withMupdf } from '../judges/index.js';
import { expectSound, report, stamp, throughQpdf } from './files.js';

const titleOf = (bytes: Uint8Array, password = '') =>
  withMupdf(bytes, (pdf) => pdf.getMetaData('info:Title'), { password });

async function encrypted(user: string, scheme: string[], objectStreams = 'generate') {
  return throughQpdf(await report(), `--object-streams=${objectStreams}`, '--encrypt', user, 'owner', ...scheme, '--');
}

describe.each([
  ['rc4-40', ['40']],
  ['rc4-128', ['128', '--use-aes=n']],
  ['rc4-128', ['128', '--use-aes=n', '--force-V4']],
  ['aes-128', ['128', '--use-aes=y']],
  ['aes-128', ['128', '--use-aes=y', '--cleartext-metadata']],
  ['aes-256', ['256', '--force-R5']],
  ['aes-256', ['256']],
])("qpdf's %s %j", (algorithm, scheme) => {
  test('opens with the empty password, and can be decrypted', async () => {
    const doc = await loadPdf(await encrypted('', scheme));
    expect(doc.encryption).toMatchObject({ algorithm, openedAs: 'user' });
    const plain = await doc.save({ encryption: false });
    expect(latin1Text(plain)).not.toContain('/Encrypt');
    await expectSound(plain, 'Page 1');
    expect(await titleOf(plain)).toBe('Quarterly report');
  });

  test('tells a missing password from a wrong one, and stays encrypted', async () => {
    const bytes = await encrypted('sésame', scheme, 'disable');
    await expect(loadPdf(bytes)).rejects.toMatchObject({ code: 'password-required' });
    await expect(loadPdf(bytes, { password: 'barley' })).rejects.toMatchObject({ code: 'wrong-password' });
    expect((await loadPdf(bytes, { password: 'owner' })).encryption?.openedAs).toBe('owner');
    const doc = await loadPdf(bytes, { password: 'sésame' });
    stamp(doc.setMetadata({ author: 'Hidden' }).pages[0]);
    for (const incremental of [false, true]) {
      const saved = await doc.save({ incremental, compress: false });
      expect(latin1Text(saved)).not.toMatch(/\(Hidden|Stamp/);
      expect(latin1Text(saved).includes('>Hidden<')).toBe(scheme.includes('--cleartext-metadata'));
      await expect(mupdf.text(saved)).rejects.toThrow('wrong password');
      await expectSound(saved, 'Page 1\nStamp', 'owner');
      expect(await titleOf(saved, 'sésame')).toBe('Quarterly report');
    }
  });
});

test('strings that leave an object stream are encrypted', async () => {
  const doc = await loadPdf(await encrypted('', ['128', '--use-aes=y']));
  for (const objectStreams of [false, true])
    expect(await titleOf(await doc.save({ objectStreams }))).toBe('Quarterly report');
});

test.each(['aes-256', 'aes-128', 'rc4-128', 'rc4-40'] as const)('other readers open our %s', async (algorithm) => {
  const doc = createPdf({ title: 'Hidden' });
  stamp(doc.addPage());
  const encryption = { algorithm, userPassword: 'user', ownerPassword: 'owner', permissions: { copy: false } };
  for (const readable of [false, true]) {
    const saved = await doc.save({ encryption, readable });
    expect(latin1Text(saved)).not.toMatch(/Hidden|Stamp/);
    await expectSound(saved, 'Stamp', 'owner');
    for (const judge of judges) expect(await judge.text(saved, { password: 'user' })).toBe('Stamp');
    expect(await titleOf(saved, 'user')).toBe('Hidden');
    const { encrypt } = await qpdfJson(saved, { password: 'user' });
    expect(encrypt.capabilities).toMatchObject({ extract: false, printhigh: true });
    const loaded = await loadPdf(saved, { password: 'user' });
    expect(loaded.encryption).toMatchObject({ algorithm, permissions: { copy: false, print: true } });
  }
  expect(latin1Text(await doc.save({ readable: true }))).not.toMatch(/Encrypt|ADBE/);
});

test('a new password replaces the old one, with AES-256', async () => {
  const doc = await loadPdf(await encrypted('old', ['40'], 'disable'), { password: 'old' });
  const saved = await doc.save({ encryption: { userPassword: 'пароль' } });
  await expectSound(saved, 'Page 1', 'пароль');
  expect((await qpdfJson(saved, { password: 'пароль' })).encrypt.parameters).toMatchObject({ R: 6, bits: 256 });
  await expect(loadPdf(saved, { password: 'old' })).rejects.toMatchObject({ code: 'wrong-password' });
});

test('renderPdf encrypts too', async () => {
  const saved = await renderPdf({ pages: [{ size: 'a4' }] }, { encryption: { userPassword: 'user' } });
  await expect(mupdf.pageCount(saved)).rejects.toThrow('wrong password');
  await expectSound(saved, '', 'user');
});

test.each([
  [{ password: 'x' }, 'use { encryption:'],
  [{ encryption: { userPasword: 'x' } }, 'did you mean "userPassword"'],
  [{ encryption: true }, 'give an object'],
  [{ encryption: {}, version: '1.4' }, 'PDF 1.4 has no aes-256'],
])('%j gives no file', async (options, message) => {
  await expect((await loadPdf(await report())).save(options as never)).rejects.toThrow(message);
});
