/* The feature macros that libstdc++ 12 defines in its basic headers. */
#pragma once
#if __STRUCTLENS_STANDARD >= 2011
#define __cpp_lib_allocator_traits_is_always_equal 201411L
#define __cpp_lib_incomplete_container_elements 201505L
#define __cpp_lib_is_null_pointer 201309L
#define __cpp_lib_result_of_sfinae 201210L
#endif
#if __STRUCTLENS_STANDARD >= 2014
#define __cpp_lib_integer_sequence 201304L
#define __cpp_lib_integral_constant_callable 201304L
#define __cpp_lib_is_final 201402L
#define __cpp_lib_make_reverse_iterator 201402L
#define __cpp_lib_robust_nonmodifying_seq_ops 201304L
#define __cpp_lib_string_udls 201304L
#define __cpp_lib_transformation_trait_aliases 201304L
#define __cpp_lib_transparent_operators 201510L
#define __cpp_lib_tuple_element_t 201402L
#define __cpp_lib_tuples_by_type 201304L
#endif
#if __STRUCTLENS_STANDARD >= 2017
#define __cpp_lib_addressof_constexpr 201603L
#define __cpp_lib_array_constexpr 201803L
#define __cpp_lib_bool_constant 201505L
#define __cpp_lib_constexpr_char_traits 201611L
#define __cpp_lib_constexpr_string 201611L
#define __cpp_lib_hardware_interference_size 201703L
#define __cpp_lib_has_unique_object_representations 201606L
#define __cpp_lib_is_aggregate 201703L
#define __cpp_lib_is_invocable 201703L
#define __cpp_lib_is_swappable 201603L
#define __cpp_lib_launder 201606L
#define __cpp_lib_logical_traits 201510L
#define __cpp_lib_nonmember_container_access 201411L
#define __cpp_lib_string_view 201803L
#define __cpp_lib_type_trait_variable_templates 201510L
#define __cpp_lib_void_t 201411L
#endif
#if __STRUCTLENS_STANDARD >= 2020
#undef __cpp_lib_array_constexpr
#define __cpp_lib_array_constexpr 201811L
#define __cpp_lib_bounded_array_traits 201902L
#define __cpp_lib_char8_t 201907L
#define __cpp_lib_concepts 202002L
#undef __cpp_lib_constexpr_char_traits
#define __cpp_lib_constexpr_char_traits 201811L
#define __cpp_lib_constexpr_dynamic_alloc 201907L
#define __cpp_lib_constexpr_iterator 201811L
#define __cpp_lib_constexpr_memory 201811L
#undef __cpp_lib_constexpr_string
#define __cpp_lib_constexpr_string 201907L
#define __cpp_lib_constexpr_string_view 201811L
#define __cpp_lib_constexpr_utility 201811L
#define __cpp_lib_destroying_delete 201806L
#define __cpp_lib_erase_if 202002L
#define __cpp_lib_is_constant_evaluated 201811L
#define __cpp_lib_is_layout_compatible 201907L
#define __cpp_lib_is_nothrow_convertible 201806L
#define __cpp_lib_is_pointer_interconvertible 201907L
#define __cpp_lib_math_constants 201907L
#define __cpp_lib_ranges 202110L
#define __cpp_lib_remove_cvref 201711L
#define __cpp_lib_ssize 201902L
#define __cpp_lib_starts_ends_with 201711L
#define __cpp_lib_three_way_comparison 201907L
#define __cpp_lib_to_address 201711L
#define __cpp_lib_type_identity 201806L
#define __cpp_lib_unwrap_ref 201811L
#endif
#if __STRUCTLENS_STANDARD >= 2023
#undef __cpp_lib_constexpr_memory
#define __cpp_lib_constexpr_memory 202202L
#define __cpp_lib_is_scoped_enum 202011L
#define __cpp_lib_string_contains 202011L
#define __cpp_lib_string_resize_and_overwrite 202110L
#endif
