import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../../src-main/store/codec.ts';

test('typed arrays, NaN and the infinities come back as they went in', () => {
  const value = fc.record(
    {
      doubles: fc.float64Array(),
      days: fc.int32Array(),
      view: fc.float64Array({ minLength: 2 }).map((array) => array.subarray(1)),
      numbers: fc.array(fc.double().filter((number) => !Object.is(number, -0))),
      text: fc.oneof(fc.string(), fc.constant('$tailmark')),
      labels: fc.constant({ $tailmark: 'number', data: "a user's column" }),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(value, (original) => void expect(decode(encode(original))).toEqual(original)),
    { seed: 1 },
  );
});
