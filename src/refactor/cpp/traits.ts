// What may be done with a value of a type. To call a trivial type non-trivial is always safe.
import { bare, type Type } from '../../semantics/types';
import type { RecordNode } from '../../uses/model';
import { isConst } from '../tree';
import type { Kinds } from './kinds';
import { MOVE_ONLY_CLASSES, PINNED_CLASSES, SHARING_CLASSES, TRIVIAL_CLASSES } from './library';
import {
  fieldsIn,
  functionsIn,
  hasStorage,
  isConstructor,
  isDefaultConstructor,
  type SpecialMember,
  specialMemberOf,
  stated,
} from './members';
import type { Survey } from './survey';

export interface Traits {
  /** Its bytes may be copied, and it has no destructor. */
  isTrivial: boolean;
  /** Trivial, and its default constructor does nothing. */
  isPlain: boolean;
  hasDefault: boolean;
  isCopyable: boolean;
  /** By a move or by a copy. */
  isMovable: boolean;
  isAssignable: boolean;
}

const SCALAR: Traits = {
  isTrivial: true,
  isPlain: true,
  hasDefault: true,
  isCopyable: true,
  isMovable: true,
  isAssignable: true,
};
const OWNING: Traits = { ...SCALAR, isTrivial: false, isPlain: false };
const PINNED: Traits = { ...OWNING, isCopyable: false, isMovable: false, isAssignable: false };

function common(parts: readonly Traits[]): Traits {
  const keys = Object.keys(SCALAR) as (keyof Traits)[];
  return { ...SCALAR, ...Object.fromEntries(keys.map((key) => [key, parts.every((part) => part[key])])) };
}

export class TypeTraits {
  private readonly known = new Map<RecordNode, Traits>();

  constructor(
    private readonly kinds: Kinds,
    private readonly survey: Survey,
  ) {}

  of(type: Type): Traits {
    const traits = this.ofUnqualified(type);
    return isConst(type) ? { ...traits, isAssignable: false } : traits;
  }

  ofUnqualified(type: Type): Traits {
    const found = bare(type);
    if (found.kind === 'array') return this.ofUnqualified(found.element);
    if (found.kind === 'atomic') return PINNED;
    if (found.kind === 'reference') return { ...OWNING, hasDefault: false, isAssignable: false };
    if (found.kind !== 'record') return SCALAR;
    const node = this.survey.recordNodeOf(found.symbol);
    if (!node) return this.ofLibrary(type);
    // A class may hold a vector of itself.
    if (!this.known.has(node)) this.known.set(node, OWNING).set(node, this.ofClass(node));
    return this.known.get(node)!;
  }

  private ofLibrary(type: Type): Traits {
    const { name = '', arguments: parts = [] } = this.kinds.library(type) ?? {};
    if (PINNED_CLASSES.has(name)) return PINNED;
    if (MOVE_ONLY_CLASSES.has(name)) return { ...OWNING, isCopyable: false };
    if (name === 'array') return this.of(parts[0]);
    if (TRIVIAL_CLASSES.has(name)) return { ...SCALAR, isPlain: false };
    if (SHARING_CLASSES.has(name)) return { ...OWNING, hasDefault: name !== 'reference_wrapper' };
    const inner = common(parts.map((part) => this.of(part)));
    const holdsInPlace = ['pair', 'tuple'].includes(name);
    return holdsInPlace ? { ...inner, isTrivial: false, isPlain: false } : { ...OWNING, isCopyable: inner.isCopyable };
  }

  private ofClass(node: RecordNode): Traits {
    const fields = fieldsIn(node);
    const bases = node.children.filter((child) => child.kind === 'type').map(({ type }) => this.of(type));
    const ofField = ({ entity, initializers }: (typeof fields)[number]): Traits =>
      initializers.length > 0 ? { ...this.of(entity.type), isPlain: false, hasDefault: true } : this.of(entity.type);
    const parts = common([...bases, ...fields.map(ofField)]);
    const functions = functionsIn(node);
    const stateOf = (kind: SpecialMember): string | undefined => {
      const member = functions.find((each) => specialMemberOf(each) === kind);
      return member && (stated(member) ?? 'written');
    };
    const declaresMove = (stateOf('move') ?? stateOf('move-assignment')) !== undefined;
    const works = (state: string | undefined, byDefault: boolean): boolean =>
      state === 'written' || (state !== 'delete' && byDefault);
    const isCopyable = works(stateOf('copy'), parts.isCopyable && (stateOf('copy') !== undefined || !declaresMove));
    const constructors = functions.filter(isConstructor);
    const byDefault = constructors.find(isDefaultConstructor);
    const isTrivial =
      parts.isTrivial &&
      isCopyable &&
      !functions.some((each) => hasStorage(each, 'virtual') || (specialMemberOf(each) && stated(each) !== 'default'));
    const hasDefault = byDefault
      ? works(stated(byDefault) ?? 'written', parts.hasDefault)
      : constructors.length === 0 && parts.hasDefault;
    return {
      isTrivial,
      isPlain: isTrivial && parts.isPlain && hasDefault && (!byDefault || stated(byDefault) === 'default'),
      hasDefault,
      isCopyable,
      isMovable:
        isCopyable || works(stateOf('move'), parts.isMovable && (stateOf('move') ?? stateOf('copy')) !== 'delete'),
      isAssignable: works(
        stateOf('move-assignment') ?? stateOf('copy-assignment'),
        parts.isAssignable && (!stateOf('move') || !!stateOf('move-assignment')),
      ),
    };
  }
}
