// Atomics and locks that share a cache line, so that threads using one slow down threads using another.
import type { MemberReport, RecordReport } from '../semantics/report';
import { linesOf } from './cache-lines';
import { endBits, leavesOf, type Leaf } from './members';

export interface Synchronizer extends Leaf {
  role: 'atomic' | 'lock';
}

export interface SharedLine {
  /** Counted from 0, with the record at the start of a line. */
  line: number;
  /** Two or more, or one array of several. */
  members: Synchronizer[];
}

// C11, POSIX, Windows, Apple, the Linux kernel, libuv, GLib and the C++ library.
const LOCKS = new RegExp(
  '^(' +
    [
      'mtx_t|cnd_t|sem_t|pthread_(mutex|rwlock|spinlock|cond|barrier)_t',
      '_?(RTL_)?(CRITICAL_SECTION|SRWLOCK|CONDITION_VARIABLE)|KSPIN_LOCK|os_unfair_lock(_s)?|OSSpinLock',
      '(raw_)?spinlock(_t)?|rwlock_t|seqlock_t|mutex(_t)?|rw_semaphore|semaphore',
      'uv_(mutex|rwlock|sem|cond)_t|G(Rec)?Mutex|GRWLock|GCond',
      '(std|boost)::((recursive_|shared_)?(timed_)?mutex|condition_variable(_any)?|counting_semaphore|latch|barrier)',
    ].join('|') +
    ')$',
);
const ATOMICS = /^((std|boost)::atomic(_flag)?|atomic_flag|atomic(64|_long)?_t|refcount_t|SDL_atomic_t)$/;

function roleOf({ facts }: MemberReport): Synchronizer['role'] | undefined {
  if (facts.isAtomic) return 'atomic';
  if (facts.category === 'pointer') return undefined;
  const names = [...facts.aliases, facts.recordName ?? ''].map((name) => name.replace(/<.*/s, ''));
  if (names.some((name) => LOCKS.test(name))) return 'lock';
  return names.some((name) => ATOMICS.test(name)) ? 'atomic' : undefined;
}

/** By offset, inside members of record type too. */
export function synchronizersOf(report: RecordReport): Synchronizer[] {
  return leavesOf(report.members, (member) => !roleOf(member))
    .flatMap((leaf) => {
      const role = roleOf(leaf.member);
      return role && leaf.member.sizeBits > 0 ? [{ ...leaf, role }] : [];
    })
    .sort((a, b) => a.member.offsetBits - b.member.offsetBits);
}

export function falseSharing(report: RecordReport, lineBytes: number): SharedLine[] {
  const byLine = new Map<number, Synchronizer[]>();
  for (const synchronizer of synchronizersOf(report)) {
    // Only its first and last lines can hold anything else.
    for (const line of new Set(linesOf(synchronizer.member, lineBytes))) {
      const others = byLine.get(line) ?? [];
      const isAnotherView = others.some((other) => endBits(other.member) > synchronizer.member.offsetBits);
      if (!isAnotherView) byLine.set(line, [...others, synchronizer]);
    }
  }
  const crowdsItself = ({ member }: Synchronizer, line: number): boolean => {
    const elementBytes = member.facts.elementSizeBytes ?? lineBytes;
    const isSeveral = member.facts.dimensions.length > 0 && member.sizeBits > elementBytes * 8;
    return isSeveral && elementBytes % lineBytes !== 0 && line === linesOf(member, lineBytes)[0];
  };
  return [...byLine]
    .filter(([line, members]) => members.length > 1 || crowdsItself(members[0], line))
    .map(([line, members]) => ({ line, members }))
    .sort((a, b) => a.line - b.line);
}
