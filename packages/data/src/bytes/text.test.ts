import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { check, encode, modelOf } from '../testing/check.ts';

const model = modelOf({ id: { type: 'integer' }, name: { type: 'string' } });
const tableOf = (names: string[]) => `id,name\n${names.map((name, id) => `${id},${name}`).join('\n')}\n`;
const namesIn = ({ values }: { values: unknown[] }) => values.map((value) => (value as { name: string }).name);

test.each([
  ['utf-16le', ['Größe', '注文 👩‍🔬']],
  ['utf-16be', ['Größe', '注文']],
  ['windows-1252', ['Größe prüfen', '12 €', '“déjà vu”', 'São Tomé']],
  ['windows-1252', ['café']],
  ['windows-1252', ['5 m²', '20 °C', '£12', 'à côté', 'ÅÄÖ']],
  ['windows-1252', ['Guðrún', 'Þórður', 'città', 'però', 'Muñoz', 'Søren', 'N° 5']],
  ['windows-1252', ['Größe']],
  ['windows-1250', ['Łódź', 'Wrocław', 'Białystok', 'Gdańsk']],
  ['windows-1250', ['Plzeň', 'Příbram', 'České Budějovice', 'Děčín', 'Třebíč']],
  ['windows-1254', ['Eskişehir', 'Diyarbakır', 'Muğla', 'İstanbul']],
  ['macintosh', ['Größe prüfen', 'Müller', 'Köln']],
  ['macintosh', ['Müller']],
  ['macintosh', ['François', 'crème']],
  ['windows-1251', ['Москва', 'доставка до двери', 'Новый заказ']],
  ['shift_jis', ['東京都の注文です', 'ありがとうございます', '大阪']],
  ['gbk', ['北京市的订单', '我们已经发货了', '上海是一个大城市']],
  ['euc-kr', ['서울특별시 주문', '배송이 완료되었습니다', '감사합니다']],
])('reads %s: %j', async (encoding, names) => {
  const result = await check(model, encode(tableOf(names), encoding));
  expect(namesIn(result)).toEqual(names);
  expect(result.notes.join()).toMatch(/was read as/);
});

test('finds the code page when the first accent comes after a megabyte', async () => {
  const names = [...Array(20_000).fill('plain '.repeat(9).trim()), 'Müller €'];
  expect(namesIn(await check(model, encode(tableOf(names), 'windows-1252')))).toEqual(names);
});

test('keeps UTF-8 characters that straddle chunks', async () => {
  const names = Array.from({ length: 9000 }, (_, index) => '注é😀'.repeat(1 + (index % 5)));
  expect(namesIn(await check(model, `\ufeff${tableOf(names)}`))).toEqual(names);
});

test.each([3, 20_000])('refuses a legacy byte in a UTF-8 file after %i rows, naming its line', async (rows) => {
  const bytes = Buffer.concat([Buffer.from(tableOf(Array(rows).fill('Größe'))), encode('9,café\n', 'windows-1252')]);
  await expect(check(model, bytes)).rejects.toThrow(`Line ${rows + 2} is not valid UTF-8`);
});

test('takes a stated encoding, and guesses none when exact', async () => {
  const bytes = encode(tableOf(['Да']), 'windows-1251');
  expect(namesIn(await check(model, bytes, { encoding: 'cp1251' }))).toEqual(['Да']);
  await expect(check(model, bytes, { exact: true })).rejects.toThrow('Line 2 is not valid UTF-8');
  await expect(check(model, bytes, { encoding: 'klingon' })).rejects.toThrow('not a known encoding');
});

test('reads gzip of several members, and refuses one that is cut short', async () => {
  const zipped = Buffer.concat([gzipSync('id,name\n0,a\n'), gzipSync('1,b\n')]);
  expect(namesIn(await check(model, zipped, { name: 'data.csv.gz' }))).toEqual(['a', 'b']);
  await expect(check(model, zipped.subarray(0, -12))).rejects.toThrow('damaged or cut short');
});
