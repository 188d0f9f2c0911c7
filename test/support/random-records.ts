// Generators of C and C++ records, for property tests.
import fc from 'fast-check';

const TYPES = ['char', 'short', 'int', 'long', 'long long', 'float', 'double', 'long double', 'void *'];

/** Each `@` stands for a name of its own. */
const plainField = fc
  .tuple(fc.constantFrom(...TYPES), fc.constantFrom('', '', '', '[2]', '[3]', '[37]'))
  .map(([type, bounds]) => `${type} @${bounds};`);
const bitField = fc
  .tuple(fc.constantFrom('unsigned char', 'unsigned short', 'unsigned'), fc.integer({ min: 1, max: 8 }), fc.nat(5))
  .map(([type, width, unnamed]) => `${type} ${unnamed ? '@' : ''} : ${width};`);
const { member } = fc.letrec((tie) => ({
  member: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: plainField, weight: 6 },
    { arbitrary: bitField, weight: 2 },
    { arbitrary: tie('inner'), weight: 1 },
  ),
  inner: fc
    .tuple(fc.constantFrom('struct', 'union'), fc.array(tie('member'), { maxLength: 3 }), fc.constantFrom('', '@'))
    .map(([keyword, members, name]) => `${keyword} { char @; ${members.join(' ')} } ${name};`),
}));

function named(text: string): string {
  let count = 0;
  return text.replaceAll('@', () => `m${count++}`);
}

/** `struct S`, with arrays, bit-fields, unions and anonymous members. */
export const anyStruct = fc
  .array(member, { maxLength: 9 })
  .map((members) => named(`struct S { char @; ${members.join(' ')} };`));

/** `struct S`, with few enough plain fields that every order can be tried. */
export const shortStruct = fc
  .array(plainField, { minLength: 2, maxLength: 6 })
  .map((members) => named(`struct S { ${members.join(' ')} };`));

/** `struct S` in C++, over two bases that may be virtual or polymorphic. */
export const derivedStruct = fc
  .tuple(
    fc.array(fc.array(plainField, { maxLength: 4 }), { minLength: 3, maxLength: 3 }),
    fc.array(fc.constantFrom('', 'virtual'), { minLength: 3, maxLength: 3 }),
  )
  .map(([[a, b, own], [first, second, method]]) =>
    named(`struct A { ${method} void f(); ${a.join(' ')} }; struct B { B(); ${b.join(' ')} };
           struct S : ${first} A, ${second} B { ${own.join(' ')} };`),
  );

export const anyTarget = fc.constantFrom(
  'x86_64-linux-gnu',
  'i686-linux-gnu',
  'x86_64-windows-msvc',
  'arm-none-eabi',
  'powerpc64-linux-gnu',
  'msp430',
);
