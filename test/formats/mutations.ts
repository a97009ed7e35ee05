// Seeded damage to a file's bytes. FUZZ_RUNS asks for more of it.
import fc from 'fast-check';

export const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const NUMBERS = ['0', '-1', '0.5', '1e-300', '1e308', '4294967295', '999999', 'NaN', '', '-1e9'];

const place = fc.oneof(fc.nat(200), fc.nat(1500), fc.nat(1e5));
const bytesOf = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));

const mutation = fc.oneof(
  fc.tuple(place, fc.nat(255)).map(
    ([at, byte]) =>
      (bytes) =>
        bytes.map((old, j) => (j === at % bytes.length ? byte : old)),
  ),
  place.map((at) => (bytes) => bytes.slice(0, at % bytes.length)),
  fc.tuple(place, fc.constantFrom(0, 0x7f, 0xff)).map(
    ([at, byte]) =>
      (bytes) =>
        bytes.slice().fill(byte, at, at + 4),
  ),
  fc.tuple(place, place).map(
    ([from, to]) =>
      (bytes) =>
        Uint8Array.of(...bytes.subarray(0, from), ...bytes.subarray(to)),
  ),
  fc.tuple(fc.nat(150), fc.constantFrom(...NUMBERS)).map(([index, number]) => (bytes) => {
    let seen = 0;
    const text = Buffer.from(bytes).toString('latin1');
    return bytesOf(text.replace(/-?\d[\d.]*(e[-+]\d+)?/g, (old) => (seen++ === index ? number : old)));
  }),
);

export const mutations = fc.array(mutation, { minLength: 1, maxLength: 3 });
