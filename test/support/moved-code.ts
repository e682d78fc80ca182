// A tangle, and the same after its code has been rearranged.

/** `price` and `tax` need each other, so no rearranging takes them off a cycle. */
export const TANGLED = {
  'index.js': `export * from './cart.js';\nexport * from './tax.js';`,
  'cart.js': `import { tax } from './index.js';
import { round } from './money.js';
export const price = () => round(tax());
export const count = () => price();`,
  'tax.js': `import { price, count } from './cart.js';\nexport const tax = () => price() + count();`,
  'money.js': `export const round = (value) => value;`,
};

export const BYPASSED = { 'cart.js': TANGLED['cart.js'].replace('./index.js', './tax.js') };

export const MOVED = {
  'cart.js': `import { price } from './price.js';\nexport { price };\nexport const count = () => price();`,
  'price.js': `import { tax } from './tax.js';\nimport { round } from './money.js';\nexport const price = () => round(tax());`,
  'tax.js': `import { count } from './cart.js';\nimport { price } from './price.js';\nexport const tax = () => price() + count();`,
};

/** New code in the new file, which needs what the moved code never did. */
export const MOVED_AND_EXTENDED = {
  ...MOVED,
  'price.js': `import { count } from './cart.js';\n${MOVED['price.js']}\nexport const average = () => price() / count();`,
};

/** Loading main.js crashes in b.js. */
export const CRASHING = {
  'main.js': `import './a.js';`,
  'a.js': `import { B } from './b.js';\nexport class A { b = () => B; }`,
  'b.js': `import { A } from './a.js';\nexport class B extends A {}`,
};

export const CRASH_MOVED = { 'b.js': `export { B } from './sub.js';`, 'sub.js': CRASHING['b.js'] };
