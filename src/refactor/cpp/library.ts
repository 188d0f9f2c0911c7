// What is known to keep its behaviour in the standard library when it is given the generated types.

function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}

export const ARRAY_METHODS = words(`size empty capacity reserve shrink_to_fit resize clear at front back data fill swap
  operator[] begin end cbegin cend rbegin rend crbegin crend push_back emplace_back pop_back erase insert emplace assign`);

export const ELEMENT_METHODS = words('at front back emplace_back operator[]');

export const ARRAY_MEMBER_TYPES = words(`value_type size_type difference_type reference const_reference iterator
  const_iterator reverse_iterator const_reverse_iterator`);

/** They tell an array or a pointer from a class. */
export const SHAPE_TRAITS = words(`tuple_size tuple_element extent rank remove_extent remove_all_extents remove_pointer
  is_array is_pointer is_aggregate is_class`);

/** Functions that take a whole array, and leave a built-in one undecayed. */
export const ARRAY_FUNCTIONS = words(`begin end cbegin cend rbegin rend crbegin crend size ssize empty swap ref cref
  as_const move forward data`);

/** Functions that only store or pass on what they are given. */
export const CARRIERS =
  words(`back_inserter inserter exchange make_pair make_tuple make_unique make_shared make_optional
  tie addressof`);

/** Their result is one of their arguments. */
export const SELECTORS = words('min max clamp');
export const FORWARDERS = words('move forward as_const');

/** They keep a copy of an element. */
export const COPIERS = words('make_pair make_tuple make_optional make_unique make_shared');

/** The algorithms that compare with `<` or `==` when they are given no function. */
export const ORDERING = words(`sort stable_sort partial_sort partial_sort_copy nth_element is_sorted is_sorted_until
  lower_bound upper_bound equal_range binary_search merge inplace_merge includes set_union set_intersection
  set_difference set_symmetric_difference make_heap push_heap pop_heap sort_heap is_heap is_heap_until min_element
  max_element minmax_element lexicographical_compare next_permutation prev_permutation min max clamp`);
export const MATCHING = words(`find count remove remove_copy replace replace_copy unique unique_copy equal mismatch
  adjacent_find search search_n find_end find_first_of is_permutation erase`);
export const FOLDING = words('accumulate reduce inner_product partial_sum transform_reduce');

const VISITING = words(`for_each for_each_n all_of any_of none_of find_if find_if_not count_if copy copy_n copy_if
  copy_backward move move_backward fill fill_n transform generate generate_n remove_if remove_copy_if replace_if
  replace_copy_if swap_ranges iter_swap reverse reverse_copy rotate rotate_copy shuffle random_shuffle sample partition
  stable_partition partition_copy partition_point is_partitioned erase_if iota`);

/** They use an iterator, and no element. */
export const STEPPING = words('next prev advance distance swap exchange make_move_iterator make_reverse_iterator');

export function isAlgorithm(name: string): boolean {
  return [ORDERING, MATCHING, FOLDING, VISITING].some((names) => names.has(name));
}

/** Whether the function works alike on whatever holds an array: a vector of rows, a pair, a smart pointer. */
export function isGeneric(name: string): boolean {
  return isAlgorithm(name) || STEPPING.has(name) || /^get(_if)?$/.test(name);
}

/** The operator that each function object applies. */
export const FUNCTORS: ReadonlyMap<string, string> = new Map([
  ['less', '<'],
  ['greater', '>'],
  ['less_equal', '<='],
  ['greater_equal', '>='],
  ['equal_to', '=='],
  ['not_equal_to', '!='],
  ['plus', '+'],
]);

/** They refer to what they are given, so a copy will not do. */
export const VIEWS = words('reference_wrapper span');

/** They are made from a range of elements, which they copy. */
export const COLLECTIONS = words(`vector deque list forward_list set multiset unordered_set unordered_multiset
  priority_queue`);

/** They take their container's type as an argument, and hand out real references to its elements. */
export const ADAPTORS = words('priority_queue stack queue');

export const TRIVIAL_CLASSES = words('bitset array complex basic_string_view duration time_point');
export const MOVE_ONLY_CLASSES = words(`unique_ptr thread jthread future promise packaged_task unique_lock basic_fstream
  basic_ifstream basic_ofstream basic_stringstream basic_istringstream basic_ostringstream`);
export const PINNED_CLASSES = words(`atomic atomic_flag mutex recursive_mutex timed_mutex shared_mutex
  condition_variable once_flag`);

/** Their arguments do not say whether they can be copied. */
export const SHARING_CLASSES = words('shared_ptr weak_ptr function reference_wrapper');
