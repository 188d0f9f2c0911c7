// Checks a value against the shipped JSON Schema, for the few keywords that it uses. A full validator would take longer
// to load than a whole `show` takes, and could not suggest the key that was meant.
import { listed, nearestWord } from '../base/words';
import { isObject, type KeyPath } from './json-file';

export interface Schema {
  $ref?: string;
  definitions?: Record<string, Schema>;
  /** Each alternative has its own `type`. */
  anyOf?: Schema[];
  type?: string;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  minLength?: number;
  items?: Schema;
  minItems?: number;
  properties?: Record<string, Schema>;
  additionalProperties?: boolean | Schema;
  required?: string[];
}

export interface Fault {
  keys: KeyPath;
  message: string;
}

const TYPE_WORDS: Readonly<Record<string, string>> = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  integer: 'a whole number',
  boolean: 'true or false',
};

export function validate(value: unknown, root: Schema): Fault[] {
  const faults: Fault[] = [];
  const resolved = (schema: Schema): Schema => (schema.$ref ? root.definitions![schema.$ref.split('/')[2]] : schema);

  const visit = (item: unknown, written: Schema, keys: KeyPath): void => {
    const fail = (rule: string): void => void faults.push({ keys, message: `${nameOf(keys)} ${rule}` });
    const choices = (resolved(written).anyOf ?? [written]).map(resolved);
    const schema = choices.find((choice) => choice.type === typeOf(item));
    if (!schema) {
      const types = choices.map((choice) => TYPE_WORDS[choice.type!]);
      return fail(`must be ${listed(types, 'or')}.`);
    }
    if (schema.enum && !schema.enum.includes(item)) {
      const values = schema.enum.map((each) => JSON.stringify(each));
      const isDoubling = typeof item === 'number' && schema.enum.length > 4;
      return fail(
        `must be ${isDoubling ? `a power of two from ${values[0]} to ${values.at(-1)}` : listed(values, 'or')}.`,
      );
    }
    if (typeof item === 'number' && item < (schema.minimum ?? -Infinity)) fail(`must be at least ${schema.minimum}.`);
    if (typeof item === 'number' && item > (schema.maximum ?? Infinity)) fail(`must be at most ${schema.maximum}.`);
    if (item === '' && schema.minLength) fail('must not be empty.');
    if (Array.isArray(item)) {
      if (item.length < (schema.minItems ?? 0)) fail(`must have at least ${schema.minItems} in its list.`);
      item.forEach((element, index) => visit(element, schema.items!, [...keys, index]));
    }
    if (!isObject(item)) return;
    const known = new Map(Object.entries(schema.properties ?? {}));
    for (const [key, member] of Object.entries(item)) {
      const memberSchema = known.get(key) ?? schema.additionalProperties;
      if (typeof memberSchema === 'object') visit(member, memberSchema, [...keys, key]);
      else {
        const message = `Unknown key "${key}". Did you mean "${nearestWord(key, [...known.keys()])}"?`;
        faults.push({ keys: [...keys, key], message });
      }
    }
    for (const key of schema.required ?? []) if (!(key in item)) fail(`needs the key "${key}".`);
  };

  visit(value, root, []);
  return faults;
}

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return 'array';
  return value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value;
}

/** `"rules[0].max-size"`. */
function nameOf(keys: KeyPath): string {
  const path = keys.map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key)).join('');
  return keys.length ? `"${path}"` : 'The whole file';
}
