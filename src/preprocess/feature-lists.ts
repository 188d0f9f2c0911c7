// The names that headers ask GCC 12 and clang 22 about. test/compilers checks each against both.

export const ATTRIBUTES = `alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold
  common const constructor deprecated destructor error fallthrough flatten format format_arg gnu_inline hot ifunc leaf malloc
  may_alias mode naked no_instrument_function no_profile_instrument_function no_sanitize no_sanitize_address
  no_sanitize_thread no_split_stack no_stack_protector nocommon noinline nonnull nonstring noreturn nothrow packed pure
  retain returns_nonnull returns_twice section sentinel target tls_model transparent_union unavailable unused used
  uninitialized vector_size visibility warn_unused warn_unused_result warning weak weakref`;
export const GCC_ATTRIBUTES = `access copy designated_init externally_visible no_icf no_reorder
  no_sanitize_undefined noclone noipa noplt optimize scalar_storage_order simd symver warn_if_not_aligned`;
export const GCC_CXX_ATTRIBUTES = 'abi_tag init_priority';
export const GCC_X86_ATTRIBUTES = 'cdecl fastcall gcc_struct ms_abi ms_struct regparm stdcall sysv_abi thiscall';
export const CLANG_ATTRIBUTES = `abi_tag acquire_capability address_space align_value analyzer_noreturn annotate
  availability blocks callback capability cdecl diagnose_if enable_if enum_extensibility
  exclude_from_explicit_instantiation ext_vector_type fastcall flag_enum gcc_struct guarded_by init_priority internal_linkage
  lifetimebound minsize ms_abi ms_struct musttail no_sanitize_memory nodebug noderef noescape not_tail_called optnone
  overloadable pass_object_size preserve_most regparm release_capability requires_capability scoped_lockable stdcall
  swift_name sysv_abi thiscall vectorcall weak_import`;
export const DECLSPECS = `align allocate deprecated dllexport dllimport empty_bases naked noalias noinline noreturn
  nothrow novtable property restrict selectany thread uuid`;

type Versions = ReadonlyMap<string, readonly [gcc: number, clang: number]>;

export const C_ATTRIBUTES: Versions = new Map([
  ['deprecated', [201904, 201904]],
  ['fallthrough', [201904, 201910]],
  ['maybe_unused', [201904, 202106]],
  ['nodiscard', [202003, 202003]],
  ['noreturn', [0, 202202]],
]);
export const CXX_ATTRIBUTES: Versions = new Map([
  ['assume', [0, 202207]],
  ['deprecated', [201309, 201309]],
  ['fallthrough', [201603, 201603]],
  ['likely', [201803, 201803]],
  ['maybe_unused', [201603, 201603]],
  ['no_unique_address', [201803, 201803]],
  ['nodiscard', [201907, 201907]],
  ['noreturn', [200809, 200809]],
  ['unlikely', [201803, 201803]],
]);

/** These follow `__builtin_`. */
export const BUILTINS = `FILE FUNCTION LINE abort abs add_overflow alloca assume_aligned bswap16 bswap32 bswap64 ceil
  classify_type clrsb clz clzl clzll constant_p convertvector copysign ctz ctzl ctzll dynamic_object_size expect
  expect_with_probability fabs fabsf ffs ffsl ffsll floor fpclassify frame_address huge_val huge_valf inf inff isfinite
  isinf isnan isnormal memchr memcmp memcpy memmove memset mul_overflow nan nanf object_size offsetof parity popcount
  popcountl popcountll prefetch return_address sadd_overflow shufflevector signbit smul_overflow sqrt sqrtf
  ssub_overflow strchr strcmp strlen strncmp sub_overflow trap uadd_overflow umul_overflow unreachable usub_overflow
  va_copy va_end va_start`;
export const GCC_BUILTINS = `add_overflow_p bswap128 clear_padding has_attribute mul_overflow_p shuffle
  speculation_safe_value sub_overflow_p va_arg_pack`;
export const CLANG_BUILTINS = `COLUMN addc addressof align_down align_up assume bit_cast choose_expr bitreverse8 bitreverse16
  bitreverse32 bitreverse64 clzg ctzg debugtrap is_aligned launder memcpy_inline
  nontemporal_load nontemporal_store popcountg readcyclecounter rotateleft32 rotateleft64
  rotateright32 rotateright64 subc unpredictable va_arg`;
export const C_BUILTINS = 'choose_expr types_compatible_p';
export const CXX_BUILTINS = 'addressof bit_cast is_constant_evaluated launder source_location';

/** These follow `__`, and are features of clang too. */
export const TYPE_TRAITS = `has_nothrow_assign has_nothrow_constructor has_nothrow_copy has_trivial_assign
  has_trivial_constructor has_trivial_copy has_trivial_destructor has_virtual_destructor is_abstract is_base_of
  is_class is_constructible is_empty is_enum is_final is_pod is_polymorphic is_standard_layout is_trivial
  is_trivially_assignable is_trivially_constructible is_trivially_copyable is_union underlying_type`;
export const COMMON_TYPE_TRAITS = 'has_unique_object_representations is_aggregate is_assignable is_same';
export const CLANG_TYPE_TRAITS = `is_array is_const is_convertible is_destructible is_function is_integral is_pointer
  is_reference is_signed is_trivially_destructible is_unsigned is_void make_integer_seq remove_cv remove_cvref
  type_pack_element`;

export const FEATURES = `attribute_analyzer_noreturn attribute_availability attribute_deprecated_with_message
  attribute_ext_vector_type attribute_overloadable attribute_unavailable_with_message enumerator_attributes nullability
  tls`;
export const EXTENSIONS = 'c_fixed_enum cxx_binary_literals cxx_fixed_enum gnu_asm';
export const C11_FEATURES = 'c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local';
export const CXX_FEATURES = 'cxx_exceptions cxx_rtti';
export const CXX11_FEATURES = `cxx_access_control_sfinae cxx_alias_templates cxx_alignas cxx_alignof cxx_atomic
  cxx_attributes cxx_auto_type cxx_constexpr cxx_decltype cxx_decltype_incomplete_return_types
  cxx_default_function_template_args cxx_defaulted_functions cxx_delegating_constructors cxx_deleted_functions
  cxx_explicit_conversions cxx_generalized_initializers cxx_implicit_moves cxx_inheriting_constructors
  cxx_inline_namespaces cxx_lambdas cxx_local_type_template_args cxx_noexcept cxx_nonstatic_member_init cxx_nullptr
  cxx_override_control cxx_range_for cxx_raw_string_literals cxx_reference_qualified_functions cxx_rvalue_references
  cxx_static_assert cxx_strong_enums cxx_thread_local cxx_trailing_return cxx_unicode_literals cxx_unrestricted_unions
  cxx_user_literals cxx_variadic_templates`;
export const CXX14_FEATURES = `cxx_aggregate_nsdmi cxx_binary_literals cxx_contextual_conversions cxx_decltype_auto
  cxx_generic_lambdas cxx_init_captures cxx_relaxed_constexpr cxx_return_type_deduction cxx_variable_templates`;

export const KEYWORDS = `_Alignas _Alignof _Atomic _BitInt _Complex _Float16 _Generic _Noreturn _Nonnull _Nullable
  _Static_assert _Thread_local __alignof__ __attribute__ __bf16 __float128 __fp16 __int128 __restrict __typeof__`;
export const CXX_KEYWORDS = 'bool char16_t char32_t constexpr decltype noexcept nullptr static_assert wchar_t';
