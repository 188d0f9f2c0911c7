/* The feature macros that libstdc++ 12 defines only in <version> and in the header of the feature. */
#pragma once
#if __STRUCTLENS_STANDARD >= 2011
#define __cpp_lib_shared_ptr_arrays 201611L
#endif
#if __STRUCTLENS_STANDARD >= 2014
#define __cpp_lib_chrono_udls 201304L
#define __cpp_lib_complex_udls 201309L
#define __cpp_lib_exchange_function 201304L
#define __cpp_lib_generic_associative_lookup 201304L
#define __cpp_lib_make_unique 201304L
#define __cpp_lib_null_iterators 201304L
#define __cpp_lib_quoted_string_io 201304L
#define __cpp_lib_shared_timed_mutex 201402L
#endif
#if __STRUCTLENS_STANDARD >= 2017
#define __cpp_lib_any 201606L
#define __cpp_lib_apply 201603L
#define __cpp_lib_as_const 201510L
#define __cpp_lib_atomic_is_always_lock_free 201603L
#define __cpp_lib_boyer_moore_searcher 201603L
#define __cpp_lib_byte 201603L
#define __cpp_lib_chrono 201611L
#define __cpp_lib_clamp 201603L
#define __cpp_lib_enable_shared_from_this 201603L
#define __cpp_lib_execution 201902L
#define __cpp_lib_filesystem 201703L
#define __cpp_lib_gcd 201606L
#define __cpp_lib_gcd_lcm 201606L
#define __cpp_lib_hypot 201603L
#define __cpp_lib_invoke 201411L
#define __cpp_lib_lcm 201606L
#define __cpp_lib_make_from_tuple 201606L
#define __cpp_lib_map_try_emplace 201411L
#define __cpp_lib_math_special_functions 201603L
#define __cpp_lib_memory_resource 201603L
#define __cpp_lib_node_extract 201606L
#define __cpp_lib_not_fn 201603L
#define __cpp_lib_optional 201606L
#define __cpp_lib_parallel_algorithm 201603L
#define __cpp_lib_raw_memory_algorithms 201606L
#define __cpp_lib_sample 201603L
#define __cpp_lib_scoped_lock 201703L
#define __cpp_lib_shared_mutex 201505L
#define __cpp_lib_shared_ptr_weak_type 201606L
#define __cpp_lib_to_chars 201611L
#define __cpp_lib_uncaught_exceptions 201411L
#define __cpp_lib_unordered_map_try_emplace 201411L
#define __cpp_lib_variant 202102L
#endif
#if __STRUCTLENS_STANDARD >= 2020
#define __cpp_lib_assume_aligned 201811L
#define __cpp_lib_atomic_flag_test 201907L
#define __cpp_lib_atomic_float 201711L
#define __cpp_lib_atomic_ref 201806L
#define __cpp_lib_atomic_shared_ptr 201711L
#define __cpp_lib_atomic_value_initialization 201911L
#define __cpp_lib_atomic_wait 201907L
#define __cpp_lib_barrier 201907L
#define __cpp_lib_bind_front 201907L
#define __cpp_lib_bit_cast 201806L
#define __cpp_lib_bitops 201907L
#define __cpp_lib_constexpr_algorithms 201806L
#define __cpp_lib_constexpr_complex 201711L
#define __cpp_lib_constexpr_functional 201907L
#define __cpp_lib_constexpr_numeric 201911L
#define __cpp_lib_constexpr_tuple 201811L
#define __cpp_lib_constexpr_vector 201907L
#define __cpp_lib_coroutine 201902L
#define __cpp_lib_endian 201907L
#define __cpp_lib_generic_unordered_lookup 201811L
#define __cpp_lib_int_pow2 202002L
#define __cpp_lib_integer_comparison_functions 202002L
#define __cpp_lib_interpolate 201902L
#define __cpp_lib_jthread 201911L
#define __cpp_lib_latch 201907L
#define __cpp_lib_list_remove_return_type 201806L
#define __cpp_lib_make_obj_using_allocator 201811L
#undef __cpp_lib_optional
#define __cpp_lib_optional 202106L
#define __cpp_lib_polymorphic_allocator 201902L
#define __cpp_lib_semaphore 201907L
#undef __cpp_lib_shared_ptr_arrays
#define __cpp_lib_shared_ptr_arrays 201707L
#define __cpp_lib_shift 201806L
#define __cpp_lib_smart_ptr_for_overwrite 202002L
#define __cpp_lib_source_location 201907L
#define __cpp_lib_span 202002L
#define __cpp_lib_syncbuf 201803L
#define __cpp_lib_to_array 201907L
#undef __cpp_lib_variant
#define __cpp_lib_variant 202106L
#endif
#if __STRUCTLENS_STANDARD >= 2023
#define __cpp_lib_adaptor_iterator_pair_constructor 202106L
#define __cpp_lib_byteswap 202110L
#define __cpp_lib_constexpr_typeinfo 202106L
#define __cpp_lib_expected 202202L
#define __cpp_lib_invoke_r 202106L
#define __cpp_lib_ios_noreplace 202207L
#define __cpp_lib_move_only_function 202110L
#undef __cpp_lib_optional
#define __cpp_lib_optional 202110L
#define __cpp_lib_spanstream 202106L
#define __cpp_lib_stdatomic_h 202011L
#define __cpp_lib_to_underlying 202102L
#define __cpp_lib_unreachable 202202L
#endif
