// Which types are the record, its arrays, and the things that lead to them.
import { bare, type FunctionType, type Type } from '../../semantics/types';
import type { LibraryType } from '../../uses/model';
import type { Program } from '../program';
import { referent } from '../tree';

export type ArrayKind = 'vector' | 'array' | 'built-in';

export class Kinds {
  constructor(private readonly program: Program) {}

  library(type: Type): LibraryType | undefined {
    return this.program.units[0].uses.library(type);
  }

  isRecord = (type: Type): boolean => {
    const found = bare(type);
    return found.kind === 'record' && this.program.isRecord(found.symbol);
  };

  isRecordReference(type: Type): boolean {
    return bare(type).kind === 'reference' && this.isRecord(referent(type));
  }

  arrayKind(type: Type): ArrayKind | undefined {
    const found = bare(type);
    if (found.kind === 'array') return this.isRecord(found.element) ? 'built-in' : undefined;
    const library = this.library(type);
    if (library?.name !== 'vector' && library?.name !== 'array') return undefined;
    return library.arguments[0] && this.isRecord(library.arguments[0]) ? library.name : undefined;
  }

  isPointer(type: Type): boolean {
    const found = bare(type);
    return found.kind === 'pointer' && this.isRecord(found.to);
  }

  /** An iterator of one of the record's arrays, or a pointer to the record. */
  isCursor(type: Type): boolean {
    const library = this.library(type);
    if (library?.name !== 'iterator' && library?.name !== 'reverse_iterator') return this.isPointer(type);
    const [element, container] = library.arguments;
    return container ? this.arrayKind(container) !== undefined : element !== undefined && this.isRecord(element);
  }

  /** The types directly inside a pointer, a reference, an array or a class of the standard library. */
  partsOf(type: Type): Type[] {
    const found = bare(type);
    if (found.kind === 'pointer' || found.kind === 'reference') return [found.to];
    return found.kind === 'array' ? [found.element] : (this.library(type)?.arguments ?? []);
  }

  /** Whether it is, holds or points to one of the record's arrays or cursors. */
  holds(type: Type): boolean {
    return (
      this.arrayKind(type) !== undefined || this.isCursor(type) || this.partsOf(type).some((part) => this.holds(part))
    );
  }

  holdsPointer(type: Type): boolean {
    return this.isPointer(type) || this.partsOf(type).some((part) => this.holdsPointer(part));
  }

  /** The signature of a function, or of what a pointer, a `std::function` or a container of those calls. */
  signatureIn(type: Type): FunctionType | undefined {
    const found = bare(type);
    if (found.kind === 'function') return found;
    if (found.kind === 'member-pointer') return this.signatureIn(found.to);
    return this.partsOf(type)
      .map((part) => this.signatureIn(part))
      .find(Boolean);
  }
}
