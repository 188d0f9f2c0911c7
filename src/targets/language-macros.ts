import type { CompileOptions } from './options';
import type { Target } from './target';

type Macros = Record<string, string>;

const C_VERSIONS = { 1994: 199409, 1999: 199901, 2011: 201112, 2017: 201710, 2023: 202311 };
const CXX_VERSIONS = {
  1998: 199711,
  2011: 201103,
  2014: 201402,
  2017: 201703,
  2020: 202002,
  2023: 202302,
  2026: 202400,
};

/** The `__cpp_*` macros that each standard adds or raises, as far as GCC, clang and MSVC all have them. */
const CXX_FEATURES: Readonly<Record<number, string>> = {
  1998: 'exceptions=199711 rtti=199711 threadsafe_static_init=200806',
  2011: `alias_templates=200704 attributes=200809 constexpr=200704 decltype=200707 delegating_constructors=200604
    inheriting_constructors=201511 initializer_lists=200806 lambdas=200907 nsdmi=200809 range_based_for=200907
    raw_strings=200710 ref_qualifiers=200710 rvalue_references=200610 static_assert=200410 unicode_characters=200704
    unicode_literals=200710 user_defined_literals=200809 variadic_templates=200704`,
  2014: `aggregate_nsdmi=201304 binary_literals=201304 constexpr=201304 decltype_auto=201304 digit_separators=201309
    generic_lambdas=201304 init_captures=201304 return_type_deduction=201304 sized_deallocation=201309
    variable_templates=201304`,
  2017: `aggregate_bases=201603 aligned_new=201606 capture_star_this=201603 constexpr=201603 deduction_guides=201703
    enumerator_attributes=201411 fold_expressions=201603 guaranteed_copy_elision=201606 hex_float=201603
    if_constexpr=201606 inline_variables=201606 namespace_attributes=201411 nested_namespace_definitions=201411
    noexcept_function_type=201510 nontype_template_args=201411 nontype_template_parameter_auto=201606
    range_based_for=201603 static_assert=201411 structured_bindings=201606 template_auto=201606
    template_template_args=201611 unicode_characters=201411 variadic_using=201611`,
  2020: `aggregate_paren_init=201902 char8_t=201811 concepts=202002 conditional_explicit=201806 consteval=201811
    constexpr=202002 constexpr_dynamic_alloc=201907 constexpr_in_decltype=201711 constinit=201907
    deduction_guides=201907 designated_initializers=201707 generic_lambdas=201707 impl_coroutine=201902
    impl_destroying_delete=201806 impl_three_way_comparison=201907 init_captures=201803 nontype_template_args=201911
    using_enum=201907`,
  2023: 'constexpr=202110 if_consteval=202106 multidimensional_subscript=202110 size_t_suffix=202011',
};

function upTo<Value>(byYear: Readonly<Record<number, Value>>, year: number): Value[] {
  return Object.entries(byYear).flatMap(([since, value]) => (Number(since) <= year ? [value] : []));
}

function cxxMacros({ target, standardYear }: CompileOptions): Macros {
  const version = `${upTo(CXX_VERSIONS, standardYear).at(-1) ?? CXX_VERSIONS[1998]}L`;
  if (target.compiler === 'watcom') return { __cplusplus: '1', __WATCOM_CPLUSPLUS__: '1300' };
  const macros: Macros = { __cplusplus: version };
  if (standardYear >= 2017) macros.__STDCPP_DEFAULT_NEW_ALIGNMENT__ = String(newAlignBytes(target));
  for (const features of upTo(CXX_FEATURES, standardYear)) {
    for (const [, name, value] of features.matchAll(/(\w+)=(\d+)/g)) macros[`__cpp_${name}`] = `${value}L`;
  }
  if (standardYear >= 2011 && target.system !== 'none') macros.__STDCPP_THREADS__ = '1';
  if (target.compiler === 'msvc') {
    const flags = ['_CPPRTTI', '_CPPUNWIND', '_NATIVE_WCHAR_T_DEFINED', '_WCHAR_T_DEFINED', '__BOOL_DEFINED'];
    return { ...macros, ...ones(...flags, '_NATIVE_NULLPTR_SUPPORTED'), _MSVC_LANG: version };
  }
  Object.assign(macros, ones('__EXCEPTIONS', '__GXX_RTTI', '__GXX_WEAK__', '__DEPRECATED'));
  if (target.macros.__GNUC__) macros.__GNUG__ = target.macros.__GNUC__;
  if (standardYear >= 2011) macros.__GXX_EXPERIMENTAL_CXX0X__ = '1';
  if (target.system === 'linux' || target.cpu === 'wasm') macros._GNU_SOURCE = '1';
  return macros;
}

function newAlignBytes({ system, compiler, cpu, scalars }: Target): number {
  if (cpu === 'x86' && compiler === 'gcc') return 16;
  return system === 'none' ? Math.max(scalars.longLong[1], scalars.longDouble?.[1] ?? 1) : 2 * scalars.pointer[0];
}

function cMacros({ target, standardYear }: CompileOptions): Macros {
  // Watcom's default dialect is C89 with its 1994 amendment.
  const year = target.compiler === 'watcom' ? Math.max(standardYear, 1994) : standardYear;
  const version = upTo(C_VERSIONS, year).at(-1);
  return version ? { __STDC_VERSION__: `${version}L` } : {};
}

export function ones(...names: string[]): Macros {
  return Object.fromEntries(names.map((name) => [name, '1']));
}

/** The macros that follow from the language and its standard. */
export function languageMacros(options: CompileOptions): Macros {
  const { compiler } = options.target;
  const macros = options.language === 'c++' ? cxxMacros(options) : cMacros(options);
  macros.__STDC_HOSTED__ = compiler === 'sdcc' ? '0' : '1';
  if (compiler !== 'msvc') macros.__STDC__ = '1';
  if (compiler !== 'gcc' && compiler !== 'clang') return macros;
  if (!options.gnuMode) macros.__STRICT_ANSI__ = '1';
  if (options.gnuMode || options.standardYear >= 2011)
    Object.assign(macros, ones('__STDC_UTF_16__', '__STDC_UTF_32__'));
  const oldInline = options.standardYear < 1999 || (compiler === 'clang' && options.language === 'c++');
  return { ...macros, ...ones(oldInline ? '__GNUC_GNU_INLINE__' : '__GNUC_STDC_INLINE__') };
}
